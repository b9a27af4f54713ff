package dev.sluice.internal.reference;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The step that selects lines of a text or entries of a list. A single number yields that one item
 * instead of a list.
 */
final class LineRanges implements RefSteps.Transform {
  private record Range(int first, int last) {}

  private static final Pattern RANGE =
      Pattern.compile("\\s*(\\d{1,9})(?:\\s*-\\s*(\\d{1,9}))?\\s*");

  private final String text;
  private final List<Range> ranges;

  private LineRanges(String text, List<Range> ranges) {
    this.text = text;
    this.ranges = ranges;
  }

  static LineRanges parse(String text) {
    return new LineRanges(
        text.strip(), Stream.of(text.split(",", -1)).map(LineRanges::range).toList());
  }

  private static Range range(String text) {
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (1 <= first && first <= last) {
        return new Range(first, last);
      }
    }
    throw new IllegalArgumentException(
        Texts.quote(text) + " is no line or range such as 3 or 3-5; lines count from 1");
  }

  @Override
  public Object apply(Object value, Scope scope) {
    if (value instanceof Map) {
      return Nothing.memberOrMissing(value, text);
    }
    List<?> lines = value instanceof List<?> list ? list : Values.text(value).lines().toList();
    List<@Nullable Object> taken = new ArrayList<>();
    for (Range range : ranges) {
      taken.addAll(
          lines.subList(
              Math.min(range.first - 1, lines.size()), Math.min(range.last, lines.size())));
    }
    if (taken.isEmpty()) {
      return Nothing.MISSING;
    }
    return Pointers.index(text) < 0 ? taken : Nothing.wrap(taken.get(0));
  }
}
