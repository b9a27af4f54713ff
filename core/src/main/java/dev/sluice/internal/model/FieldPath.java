package dev.sluice.internal.model;

import static java.util.stream.Collectors.joining;

import dev.sluice.Limits;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.regex.Regex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A path through maps and lists. Its segments are keys, indexes, {@code **} or patterns. */
public final class FieldPath {
  private static final String ANY_DEPTH = "**";

  private final boolean absolute;
  private final int parentLevels;
  private final List<String> segments;
  private final List<Optional<Regex>> patterns;

  private final boolean findsEmptyList;

  private FieldPath(
      boolean absolute, int parentLevels, List<String> segments, boolean findsEmptyList) {
    this.findsEmptyList = findsEmptyList;
    this.absolute = absolute;
    this.parentLevels = parentLevels;
    this.segments = segments;
    this.patterns = segments.stream().map(FieldPath::readPattern).toList();
  }

  public static FieldPath parse(String text) {
    List<String> segments = new ArrayList<>();
    int parentLevels = 0;
    for (String segment : text.split("/", -1)) {
      if (!segment.equals("..")) {
        if (!segment.isEmpty() && !segment.equals(".")) {
          segments.add(Pointers.unescape(segment));
        }
      } else if (segments.isEmpty()) {
        parentLevels++;
      } else {
        segments.remove(segments.size() - 1);
      }
    }
    if (parentLevels > 0 && text.startsWith("/")) {
      throw new IllegalArgumentException("the path " + Texts.quote(text) + " goes above the root");
    }
    return new FieldPath(text.startsWith("/"), parentLevels, List.copyOf(segments), false);
  }

  /**
   * Returns the path for which {@code **} without a match gives an empty list, as other patterns
   * do.
   */
  public FieldPath findingEmptyList() {
    return new FieldPath(absolute, parentLevels, segments, true);
  }

  public boolean findsEmptyList() {
    return findsEmptyList;
  }

  /** Reads {@code *} and {@code ?} as wildcards; with a class, group or escape it is a regex. */
  private static Optional<Regex> readPattern(String segment) {
    if (segment.chars().anyMatch(c -> c == '[' || c == '\\' || c == '(')) {
      return Optional.of(Regex.parse("^(?:" + segment + ")$", Limits.defaults()));
    } else if (segment.indexOf('*') < 0 && segment.indexOf('?') < 0) {
      return Optional.empty();
    }
    String glob =
        segment.replaceAll("[.+^$|{})\\]]", "\\\\$0").replace("?", "[^]").replace("*", "[^]*");
    return Optional.of(Regex.parse("^" + glob + "$", Limits.defaults()));
  }

  public boolean isAbsolute() {
    return absolute;
  }

  /** Whether the path is a single literal key. */
  public boolean isName() {
    return !absolute && parentLevels == 0 && size() == 1 && isLiteral(0);
  }

  /** Returns how many levels the path goes up before its segments are matched. */
  public int parentLevels() {
    return parentLevels;
  }

  public int size() {
    return segments.size();
  }

  /** Returns a segment, or the empty text past the end. */
  public String segment(int index) {
    return index < size() ? segments.get(index) : "";
  }

  /** Whether there is a segment at the index and it names one key. */
  public boolean isLiteral(int index) {
    return index < size() && patterns.get(index).isEmpty();
  }

  /** Whether the segment at the index is {@code **}. */
  public boolean isAnyDepth(int index) {
    return segment(index).equals(ANY_DEPTH);
  }

  public boolean hasAnyDepth() {
    return segments.contains(ANY_DEPTH);
  }

  /** Returns the pattern of a segment that is not {@linkplain #isLiteral literal}. */
  public Regex pattern(int index) {
    return patterns.get(index).orElseThrow();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldPath && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return segments.hashCode();
  }

  @Override
  public String toString() {
    return segments.stream()
        .map(Pointers::escape)
        .collect(joining("/", absolute ? "/" : "../".repeat(parentLevels), ""));
  }

  /** Whether the segment at the index is a key, or a pattern that matches it. */
  public boolean matches(int index, String key) {
    return segment(index).equals(key)
        || (index < size() && !isLiteral(index) && pattern(index).test(key));
  }
}
