package dev.sluice.internal.files;

import dev.sluice.internal.model.Origin;
import org.jspecify.annotations.Nullable;

/** A parsed document, with the file that it came from if there is one. */
public record SchemaSource(Object data, Origin origin, @Nullable SchemaFile file) {}
