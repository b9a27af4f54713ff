/** Schemas and their results. Start at {@code Schemas}. */
@NullMarked
package dev.sluice;

import org.jspecify.annotations.NullMarked;
