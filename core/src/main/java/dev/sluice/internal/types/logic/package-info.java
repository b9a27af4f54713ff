/** The types that hand their value to other schemas. */
@NullMarked
package dev.sluice.internal.types.logic;

import org.jspecify.annotations.NullMarked;
