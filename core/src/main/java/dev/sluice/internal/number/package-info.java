/** Reading, converting and writing of numbers, in exact decimals. */
@NullMarked
package dev.sluice.internal.number;

import org.jspecify.annotations.NullMarked;
