/** The options, streams and errors that all commands share. */
@NullMarked
package dev.sluice.cli.internal.common;

import org.jspecify.annotations.NullMarked;
