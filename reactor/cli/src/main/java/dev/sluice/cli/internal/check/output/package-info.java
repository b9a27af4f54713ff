/** Writes the valid records of a check. */
@NullMarked
package dev.sluice.cli.internal.check.output;

import org.jspecify.annotations.NullMarked;
