/** Schemas and their file form as JSON Schema. */
@NullMarked
package dev.sluice.internal.export;

import org.jspecify.annotations.NullMarked;
