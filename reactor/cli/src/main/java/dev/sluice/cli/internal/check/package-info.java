/** The command {@code check}: its run, output, reports and rejects file. */
@NullMarked
package dev.sluice.cli.internal.check;

import org.jspecify.annotations.NullMarked;
