/** Runs the expressions of the option {@code assert}. */
@NullMarked
package dev.sluice.cel;

import org.jspecify.annotations.NullMarked;
