/** Turns a schema into nodes, and finds its mistakes on the way. */
@NullMarked
package dev.sluice.internal.compile;

import org.jspecify.annotations.NullMarked;
