/** Reads and writes dates. Not API. */
@NullMarked
package dev.sluice.internal.time;

import org.jspecify.annotations.NullMarked;
