/** A small service for the checks of this example to call. */
@NullMarked
package dev.sluice.examples.checks;

import org.jspecify.annotations.NullMarked;
