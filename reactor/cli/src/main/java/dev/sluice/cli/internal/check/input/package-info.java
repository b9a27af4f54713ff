/** Reads the inputs of {@code check} as records, in every format. */
@NullMarked
package dev.sluice.cli.internal.check.input;

import org.jspecify.annotations.NullMarked;
