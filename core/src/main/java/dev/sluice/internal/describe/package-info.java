/** Schemas and their options as prose. */
@NullMarked
package dev.sluice.internal.describe;

import org.jspecify.annotations.NullMarked;
