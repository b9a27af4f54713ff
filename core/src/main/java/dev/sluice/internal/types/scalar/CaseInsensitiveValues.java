package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.Cases;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An ordered set of strings that also supports case-insensitive lookup. */
final class CaseInsensitiveValues extends AbstractSet<String> {
  private final Set<String> texts;

  /** Built at first use. Threads may race: they build equal maps. */
  private volatile @Nullable Map<String, String> byFolded;

  CaseInsensitiveValues(List<String> texts) {
    this.texts = new LinkedHashSet<>(texts);
  }

  /** Returns the entry that equals a string, ignoring case if need be, or else the string. */
  String declared(String text) {
    Map<String, String> known = byFolded;
    if (known == null) {
      known =
          texts.stream()
              .collect(
                  Collectors.toMap(
                      CaseInsensitiveValues::folded, each -> each, (first, later) -> first));
      byFolded = known;
    }
    return texts.contains(text) ? text : known.getOrDefault(folded(text), text);
  }

  boolean hasInAnyCase(String text) {
    return texts.contains(declared(text));
  }

  private static String folded(String text) {
    return Cases.folded(Cases.upper(text));
  }

  @Override
  public boolean contains(@Nullable Object text) {
    return texts.contains(text);
  }

  @Override
  public Iterator<String> iterator() {
    return Collections.unmodifiableSet(texts).iterator();
  }

  @Override
  public int size() {
    return texts.size();
  }
}
