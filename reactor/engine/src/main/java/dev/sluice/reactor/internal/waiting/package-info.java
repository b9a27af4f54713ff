/** Runs asynchronous validations with Reactor's operators, and batches their lookups. */
@NullMarked
package dev.sluice.reactor.internal.waiting;

import org.jspecify.annotations.NullMarked;
