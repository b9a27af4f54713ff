/** Runs what has to wait, with Reactor's operators, and batches its lookups. */
@NullMarked
package dev.sluice.reactor.internal.waiting;

import org.jspecify.annotations.NullMarked;
