package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path through maps and lists. Its segments are keys, indexes, {@code **} or patterns. */
public final class FieldPath {
  private static final String ANY_DEPTH = "**";

  private final boolean absolute;
  private final int ups;
  private final List<String> segments;
  private final List<Optional<Regex>> patterns;

  private FieldPath(boolean absolute, int ups, List<String> segments) {
    this.absolute = absolute;
    this.ups = ups;
    this.segments = segments;
    this.patterns = segments.stream().map(FieldPath::pattern).toList();
  }

  public static FieldPath parse(String text) {
    List<String> segments = new ArrayList<>();
    int ups = 0;
    for (String segment : text.split("/", -1)) {
      if (!segment.equals("..")) {
        if (!segment.isEmpty() && !segment.equals(".")) {
          segments.add(Pointers.unescape(segment));
        }
      } else if (segments.isEmpty()) {
        ups++;
      } else {
        segments.remove(segments.size() - 1);
      }
    }
    if (ups > 0 && text.startsWith("/")) {
      throw new IllegalArgumentException("the path " + Texts.quote(text) + " goes above the root");
    }
    return new FieldPath(text.startsWith("/"), ups, List.copyOf(segments));
  }

  /** Reads {@code *} and {@code ?} as wildcards; with a class, group or escape it is a regex. */
  private static Optional<Regex> pattern(String segment) {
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

  /** Whether the path is one key and no more. */
  boolean isName() {
    return !absolute && ups == 0 && size() == 1 && isLiteral(0);
  }

  /** Returns how many containers the path leaves before it starts to look. */
  public int ups() {
    return ups;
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

  /**
   * Follows the path from a segment on. A pattern gives the list of all matches, and {@code **} its
   * only match or the list of several. Returns {@link Nothing} if there is no such value, and a
   * {@link Failure} if it is invalid.
   */
  public Object find(Object start, int from) {
    Object value = start;
    int index = from;
    for (; isLiteral(index); index++) {
      if (value instanceof Failure failure && failure.partial() == null) {
        return failure;
      }
      value = Nothing.child(opened(value), segments.get(index));
    }
    if (index == size() || value instanceof Nothing) {
      return value;
    }
    List<Object> matches = new ArrayList<>();
    collect(value, index, matches);
    if (matches.stream().anyMatch(Failure.class::isInstance)) {
      return Failure.SKIPPED;
    }
    if (matches.size() > 1 || !segments.contains(ANY_DEPTH)) {
      return matches;
    }
    return matches.isEmpty() ? Nothing.MISSING : matches.get(0);
  }

  private void collect(Object value, int index, List<Object> matches) {
    if (value instanceof Nothing) {
      return;
    }
    Object container = opened(value);
    if (index == size() || container instanceof Failure) {
      matches.add(value);
      return;
    }
    String segment = segments.get(index);
    if (segment.equals(ANY_DEPTH)) {
      collect(value, index + 1, matches);
      keys(container).forEach(key -> collect(Nothing.child(container, key), index, matches));
    } else if (isLiteral(index)
        || (!segment.equals("*") && Nothing.child(container, segment) != Nothing.MISSING)) {
      collect(Nothing.child(container, segment), index + 1, matches);
    } else {
      keys(container)
          .filter(patterns.get(index).orElseThrow())
          .forEach(key -> collect(Nothing.child(container, key), index + 1, matches));
    }
  }

  /** The valid members of an invalid container can still be referred to. */
  private static Object opened(Object value) {
    return value instanceof Failure failure ? requireNonNullElse(failure.partial(), value) : value;
  }

  private static Stream<String> keys(Object container) {
    if (container instanceof List<?> list) {
      return IntStream.range(0, list.size()).mapToObj(Integer::toString);
    }
    return container instanceof Map ? Values.asMap(container).keySet().stream() : Stream.empty();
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
        .collect(joining("/", absolute ? "/" : "../".repeat(ups), ""));
  }
}
