package dev.sluice.internal.types.scalar;

import java.util.List;

/**
 * What the type {@code file} asks the engine. The answer is an {@link Answer}, or {@link
 * Nothing#MISSING} if the path lies outside the allowed folders.
 *
 * @param basedir what a relative path starts from; empty for the allowed folders themselves
 * @param find the folders to search if the path does not exist as it is
 */
public record FileQuery(String path, String basedir, List<String> find) {
  /** The absolute path, whether a search led to it, and what is there. */
  public record Answer(
      String path,
      boolean bySearch,
      boolean exists,
      boolean isFile,
      boolean isFolder,
      boolean isLink) {}
}
