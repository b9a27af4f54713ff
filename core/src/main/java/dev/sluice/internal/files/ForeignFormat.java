package dev.sluice.internal.files;

import org.jspecify.annotations.Nullable;

/** Another schema language. A {@link SchemaParser} tries it first on each document. */
@FunctionalInterface
public interface ForeignFormat {
  ForeignFormat NONE = (source, isRoot, parser) -> null;

  /**
   * Returns the document as a schema, or null if it is in Sluice's own format. Mistakes go to the
   * parser.
   *
   * @param isRoot false for a file that another includes
   */
  @Nullable LoadedSchema read(SchemaSource source, boolean isRoot, SchemaParser parser);
}
