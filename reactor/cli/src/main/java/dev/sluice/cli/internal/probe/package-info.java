/** The command {@code probe}: its requests, suites and reports. */
@NullMarked
package dev.sluice.cli.internal.probe;

import org.jspecify.annotations.NullMarked;
