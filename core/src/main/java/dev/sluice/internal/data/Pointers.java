package dev.sluice.internal.data;

import java.util.List;
import java.util.stream.Stream;

/** Segments of JSON Pointers (RFC 6901). */
public final class Pointers {
  private Pointers() {}

  public static String append(String pointer, String key) {
    return pointer + '/' + escape(key);
  }

  public static String escape(String key) {
    return key.replace("~", "~0").replace("/", "~1");
  }

  public static String unescape(String segment) {
    return segment.replace("~1", "/").replace("~0", "~");
  }

  /** Returns the index that a segment spells, or -1. */
  public static int index(String segment) {
    if (segment.isEmpty() || segment.length() > 9) {
      return -1;
    }
    for (int at = 0; at < segment.length(); at++) {
      if (segment.charAt(at) < '0' || segment.charAt(at) > '9') {
        return -1;
      }
    }
    return Integer.parseInt(segment);
  }

  /**
   * Returns the keys and indexes of a pointer.
   *
   * @throws IllegalArgumentException if it is not a JSON Pointer
   */
  public static List<String> steps(String pointer) {
    if (!pointer.isEmpty() && !pointer.startsWith("/")) {
      throw new IllegalArgumentException(
          "A JSON Pointer starts with a slash, as /" + pointer + " does");
    }
    return Stream.of(pointer.split("/", -1)).skip(1).map(Pointers::unescape).toList();
  }

  /**
   * Formats a key as a segment of a Java property path: {@code .name} if it looks like an
   * identifier, or else {@code [key]}.
   */
  public static String fieldStep(String key) {
    boolean isName =
        !key.isEmpty()
            && Character.isJavaIdentifierStart(key.charAt(0))
            && key.chars().allMatch(each -> each == '-' || Character.isJavaIdentifierPart(each));
    return isName ? "." + key : "[" + key + "]";
  }
}
