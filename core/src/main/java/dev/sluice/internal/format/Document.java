package dev.sluice.internal.format;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A value with the places where its parts were written.
 *
 * @param lines the line of each key or entry, from 1, by JSON Pointer. What a YAML alias or merge
 *     brings in is not listed: {@link #line} falls back to the nearest parent.
 */
public record Document(@Nullable Object value, Map<String, Integer> lines) {
  /** Returns the line of the pointer, or of its nearest parent that has one. */
  public int line(String pointer) {
    String at = pointer;
    while (!at.isEmpty() && !lines.containsKey(at)) {
      at = at.substring(0, Math.max(0, at.lastIndexOf('/')));
    }
    return lines.getOrDefault(at, 1);
  }
}
