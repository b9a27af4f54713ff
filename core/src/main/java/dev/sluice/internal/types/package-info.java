/** The list of the built-in types. */
@NullMarked
package dev.sluice.internal.types;

import org.jspecify.annotations.NullMarked;
