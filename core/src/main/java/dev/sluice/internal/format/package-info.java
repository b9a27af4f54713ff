/** Reads the bytes and texts of files into plain values. */
@NullMarked
package dev.sluice.internal.format;

import org.jspecify.annotations.NullMarked;
