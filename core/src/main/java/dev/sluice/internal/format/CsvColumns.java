package dev.sluice.internal.format;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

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

  /** Returns the key of each column. */
  List<String> of(List<String> header, long line) {
    Map<String, String> namesByKey = new LinkedHashMap<>();
    for (String cell : withoutTrailingGaps(header)) {
      String key =
          cell.isEmpty() ? "column " + (namesByKey.size() + 1) : key(Texts.trim(cell), line);
      String other = namesByKey.put(key, cell);
      if (other != null) {
        throw new MalformedException(
            "CSV",
            other.equals(cell)
                ? "two columns are named " + Texts.quote(key)
                : "the columns %s and %s both stand for the key %s; rename one"
                    .formatted(Texts.quote(other), Texts.quote(cell), Texts.quote(key)),
            line,
            1);
      }
    }
    return List.copyOf(namesByKey.keySet());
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
