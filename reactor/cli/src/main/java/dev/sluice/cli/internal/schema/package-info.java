/** The commands that read only a schema: {@code lint}, {@code describe} and {@code export}. */
@NullMarked
package dev.sluice.cli.internal.schema;

import org.jspecify.annotations.NullMarked;
