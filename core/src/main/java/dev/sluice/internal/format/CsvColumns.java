package dev.sluice.internal.format;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Matches the names in a header with the keys that a schema expects. */
final class CsvColumns {
  private static final Pattern WORD_GAPS = Pattern.compile("[\\s\\p{Z}_-]");

  private final Set<String> keys;
  private final Map<String, List<String>> keysByLooseName = new HashMap<>();

  CsvColumns(Collection<String> keys) {
    this.keys = Set.copyOf(keys);
    for (String key : keys) {
      keysByLooseName.computeIfAbsent(loose(key), unused -> new ArrayList<>()).add(key);
    }
  }

  int expected() {
    return keys.size();
  }

  /** Returns how many of the keys these cells name. */
  long matches(List<String> cells) {
    return cells.stream()
        .map(CsvColumns::loose)
        .filter(keysByLooseName::containsKey)
        .distinct()
        .count();
  }

  /**
   * Returns the key of each column. A duplicate name gets a numeric suffix, unless that makes an
   * expected key ambiguous, which is an error.
   *
   * @param notices is told of each renamed column
   */
  List<String> of(List<String> header, long line, Consumer<String> notices) {
    List<String> wanted =
        IntStream.range(0, header.size())
            .mapToObj(
                index ->
                    header.get(index).isEmpty()
                        ? "column " + (index + 1)
                        : key(Texts.trim(header.get(index)), line))
            .toList();
    Set<String> taken = new HashSet<>(wanted);
    Map<String, Integer> lastNumbers = new HashMap<>();
    List<String> result = new ArrayList<>();
    for (String key : wanted) {
      int number = lastNumbers.merge(key, 1, Integer::sum);
      while (number > 1 && !taken.add(key + "_" + number)) {
        number = lastNumbers.merge(key, 1, Integer::sum);
      }
      String own = number == 1 ? key : key + "_" + number;
      if (number > 1 && keys.contains(key) && !keys.contains(own)) {
        throw twice(header.get(wanted.indexOf(key)), header.get(result.size()), key, line);
      } else if (number > 1) {
        notices.accept(
            "two columns are named %s, so column %d is read as %s"
                .formatted(Texts.quote(key), result.size() + 1, Texts.quote(own)));
      }
      result.add(own);
    }
    return result;
  }

  private static MalformedException twice(String first, String second, String key, long line) {
    return new MalformedException(
        "CSV",
        first.equals(second)
            ? "two columns are named " + Texts.quote(key)
            : "the columns %s and %s both stand for the key %s; rename one"
                .formatted(Texts.quote(first), Texts.quote(second), Texts.quote(key)),
        line,
        1);
  }

  static List<String> withoutTrailingGaps(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return cells.subList(0, width);
  }

  private String key(String name, long line) {
    List<String> similar = keysByLooseName.get(loose(name));
    if (similar == null || keys.contains(name)) {
      return name;
    }
    if (similar.size() > 1) {
      throw new MalformedException(
          "CSV",
          "the column %s could be the key %s or %s; spell it as one of them"
              .formatted(
                  Texts.quote(name), Texts.quote(similar.get(0)), Texts.quote(similar.get(1))),
          line,
          1);
    }
    return similar.get(0);
  }

  static List<String> loose(List<String> names) {
    return names.stream().map(CsvColumns::loose).toList();
  }

  /** Returns a name without its case and the gaps between its words. */
  static String loose(String name) {
    var plain = new StringBuilder(name.length());
    for (int at = 0; at < name.length(); at++) {
      char c = name.charAt(at);
      if (c < ' ' || c > '~') {
        return looseBeyondAscii(name);
      } else if (c != ' ' && c != '_' && c != '-') {
        plain.append(Character.toLowerCase(c));
      }
    }
    return plain.toString();
  }

  private static String looseBeyondAscii(String name) {
    String composed = Texts.normalizedInPieces(name, Normalizer.Form.NFC);
    return Cases.folded(WORD_GAPS.matcher(composed).replaceAll(""));
  }
}
