/** Reads classes as a mapper sees them, and binds cleaned values to them. */
@NullMarked
package dev.sluice.internal.bind;

import org.jspecify.annotations.NullMarked;
