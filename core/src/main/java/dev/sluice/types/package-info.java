/** A builder for each built-in type. {@code Schemas} has the methods that start them. */
@NullMarked
package dev.sluice.types;

import org.jspecify.annotations.NullMarked;
