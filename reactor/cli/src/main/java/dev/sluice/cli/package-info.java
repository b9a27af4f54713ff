/** The {@code sluice} command, and what its subcommands share. None of it is API for programs. */
@NullMarked
package dev.sluice.cli;

import org.jspecify.annotations.NullMarked;
