/** The subcommand that writes a first schema from a sample. */
@NullMarked
package dev.sluice.cli.internal.infer;

import org.jspecify.annotations.NullMarked;
