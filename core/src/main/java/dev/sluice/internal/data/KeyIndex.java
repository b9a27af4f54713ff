package dev.sluice.internal.data;

import java.util.List;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.core.util.Named;

/** Keys that {@link JsonReader} can tell apart by their bytes, in whatever order they come. */
public final class KeyIndex {
  final PropertyNameMatcher matcher;

  public KeyIndex(List<String> keys) {
    matcher =
        JsonReader.FACTORY.constructNameMatcher(
            keys.stream().map(Named::fromString).toList(), false);
  }
}
