/** The type that JSON Schema is compiled to: any JSON value, judged as it is. */
@NullMarked
package dev.sluice.internal.types.json;

import org.jspecify.annotations.NullMarked;
