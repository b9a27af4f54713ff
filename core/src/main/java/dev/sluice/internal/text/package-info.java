/** Cleaning of text. */
@NullMarked
package dev.sluice.internal.text;

import org.jspecify.annotations.NullMarked;
