/** The types {@code object} and {@code array}. */
@NullMarked
package dev.sluice.internal.types.container;

import org.jspecify.annotations.NullMarked;
