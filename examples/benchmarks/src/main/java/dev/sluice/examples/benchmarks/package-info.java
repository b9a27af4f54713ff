/** Sluice beside other validators, hand-written checks and Jackson's plain read. */
@NullMarked
package dev.sluice.examples.benchmarks;

import org.jspecify.annotations.NullMarked;
