/** Lets every validator read the records of Avro. */
@NullMarked
package dev.sluice.avro;

import org.jspecify.annotations.NullMarked;
