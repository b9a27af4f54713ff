package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.run.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Follows a path through cleaned values, in which an invalid member is a {@link Failure}. */
final class PathSearch {
  private final FieldPath path;
  private final List<Object> matches = new ArrayList<>();

  private PathSearch(FieldPath path) {
    this.path = path;
  }

  /**
   * Follows the path from a segment on. A pattern gives the list of all matches, and {@code **} its
   * only match or the list of several. Returns {@link Nothing} if there is no such value, and a
   * {@link Failure} if it is invalid.
   */
  static Object find(FieldPath path, Object start, int from) {
    Object value = start;
    int index = from;
    for (; path.isLiteral(index); index++) {
      if (value instanceof Nothing
          || (value instanceof Failure failure && failure.remains() == null)) {
        return value;
      }
      value = member(value, path.segment(index));
    }
    return index == path.size() || value instanceof Nothing
        ? value
        : new PathSearch(path).findAll(value, index);
  }

  private Object findAll(Object value, int index) {
    collect(value, index);
    List<Failure> invalid =
        matches.stream().filter(Failure.class::isInstance).map(Failure.class::cast).toList();
    if (!invalid.isEmpty()) {
      return invalid.stream().filter(Failure::isUndecided).findFirst().orElse(invalid.get(0));
    }
    if (matches.size() > 1 || !path.hasAnyDepth() || (matches.isEmpty() && path.findsEmptyList())) {
      return matches;
    }
    return matches.isEmpty() ? Nothing.MISSING : matches.get(0);
  }

  private void collect(Object value, int index) {
    if (value instanceof Nothing) {
      return;
    }
    Object container = opened(value);
    if (index == path.size() || container instanceof Failure) {
      matches.add(value);
      return;
    }
    String segment = path.segment(index);
    if (path.isAnyDepth(index)) {
      collect(value, index + 1);
      keys(container).forEach(key -> collect(member(value, key), index));
    } else if (path.isLiteral(index)
        || (!segment.equals("*")
            && Nothing.memberOrMissing(container, segment) != Nothing.MISSING)) {
      collect(member(value, segment), index + 1);
    } else {
      keys(container)
          .filter(path.pattern(index))
          .forEach(key -> collect(member(value, key), index + 1));
    }
  }

  /**
   * Returns what a path can descend into. An invalid container still has its valid members, and a
   * scalar may be shown as a list.
   */
  private static Object opened(Object value) {
    if (value instanceof Failure failure) {
      return requireNonNullElse(failure.remains(), value);
    }
    Object plain = Views.plain(value);
    return plain == value || Values.isContainer(plain) ? plain : Views.result(value);
  }

  /** Returns a member, paired with the matching member of the container's output, if any. */
  private static Object member(Object container, String key) {
    Object member = Nothing.memberOrMissing(opened(container), key);
    if (member instanceof Nothing || !(container instanceof Typed.Shown shown)) {
      return member;
    }
    Object output = Nothing.memberOrMissing(Views.plain(shown.output()), key);
    return output instanceof Nothing || output == member ? member : new Typed.Shown(member, output);
  }

  static Stream<String> keys(Object container) {
    if (container instanceof List<?> list) {
      return IntStream.range(0, list.size()).mapToObj(Integer::toString);
    }
    return container instanceof Map ? Values.asMap(container).keySet().stream() : Stream.empty();
  }
}
