/** A service that takes orders. Start at {@code OrderController}. */
@NullMarked
package dev.sluice.examples.orders;

import org.jspecify.annotations.NullMarked;
