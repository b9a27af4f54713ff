package dev.sluice.internal.types.logic;

import dev.sluice.internal.run.Node;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The alternatives of an Or by the tag strings that select them unambiguously. */
record Tags(String key, Map<String, Node> alternatives) {
  static final Tags NONE = new Tags("", Map.of());

  @Nullable Node find(Object tag) {
    return tag instanceof String text ? alternatives.get(text) : null;
  }
}
