/** The types that hold other schemas: objects, arrays and logic. */
@NullMarked
package dev.sluice.internal.structure;

import org.jspecify.annotations.NullMarked;
