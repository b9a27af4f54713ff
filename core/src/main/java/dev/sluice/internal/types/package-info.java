/** The declarations of the scalar types and of the options that all types share. */
@NullMarked
package dev.sluice.internal.types;

import org.jspecify.annotations.NullMarked;
