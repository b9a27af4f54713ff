/** The options that all types share. */
@NullMarked
package dev.sluice.internal.types.common;

import org.jspecify.annotations.NullMarked;
