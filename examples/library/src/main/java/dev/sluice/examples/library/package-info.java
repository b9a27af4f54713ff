/** A service whose requests are checked against its contract. */
@NullMarked
package dev.sluice.examples.library;

import org.jspecify.annotations.NullMarked;
