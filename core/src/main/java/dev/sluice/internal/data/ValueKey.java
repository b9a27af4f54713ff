package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A plain value as the key of a set or map: equality is deep, numbers and times go by value. Keys
 * are comparable so that a hash table stays fast when an attacker makes their hashes collide.
 */
public final class ValueKey implements Comparable<ValueKey> {
  /** Orders values for people: texts alphabetically whatever their case, the rest by value. */
  public static final Comparator<@Nullable Object> ALPHABETICAL = (a, b) -> compare(a, b, true);

  private enum Kind {
    BOOLEAN,
    NUMBER,
    TIME,
    TEXT,
    LIST,
    MAP,
    OTHER,
    NULL
  }

  private final @Nullable Object value;
  private final int hash;

  public ValueKey(@Nullable Object value) {
    this.value = value;
    this.hash = hash(value);
  }

  /**
   * Whether two values are equal, or one is a text that spells the other, as a schema or a URL
   * writes a date or an id.
   */
  public static boolean spellAlike(@Nullable Object one, @Nullable Object other) {
    return new ValueKey(one).equals(new ValueKey(other))
        || (one != null
            && other != null
            && (one instanceof String) != (other instanceof String)
            && !Values.isContainer(one)
            && !Values.isContainer(other)
            && Values.text(one).equals(Values.text(other)));
  }

  public @Nullable Object value() {
    return value;
  }

  @Override
  public int compareTo(ValueKey other) {
    return compare(value, other.value, false);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueKey that && hash == that.hash && compareTo(that) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  private static Kind kind(@Nullable Object value) {
    if (value instanceof String) {
      return Kind.TEXT;
    } else if (value instanceof Number number && Decimals.isFinite(number)) {
      return Kind.NUMBER;
    } else if (value instanceof Boolean) {
      return Kind.BOOLEAN;
    } else if (value instanceof List) {
      return Kind.LIST;
    } else if (value instanceof Map) {
      return Kind.MAP;
    }
    return value == null ? Kind.NULL : instant(value) != null ? Kind.TIME : Kind.OTHER;
  }

  private static int hash(@Nullable Object value) {
    if (value == null) {
      return 0;
    } else if (value instanceof Sourced sourced) {
      return hash(sourced.result());
    }
    int hash = 0;
    switch (kind(value)) {
      case NUMBER -> hash = Double.hashCode(nearest((Number) value) + 0.0);
      case TIME -> hash = Objects.hashCode(instant(value));
      case LIST -> {
        for (Object entry : (List<?>) value) {
          hash = 31 * hash + hash(entry) + 1;
        }
      }
      case MAP -> {
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
          hash += Objects.hashCode(entry.getKey()) * 31 ^ hash(entry.getValue());
        }
      }
      default -> hash = value.toString().hashCode();
    }
    return hash;
  }

  /**
   * Returns the nearest double. A {@code Float} is converted through its decimal digits, because
   * widening would change them.
   */
  private static double nearest(Number number) {
    return (number instanceof Float ? Decimals.exact(number) : number).doubleValue();
  }

  private static int compare(@Nullable Object a, @Nullable Object b, boolean forPeople) {
    if (a instanceof Sourced sourced) {
      return compare(sourced.result(), b, forPeople);
    } else if (b instanceof Sourced sourced) {
      return compare(a, sourced.result(), forPeople);
    }
    int byKind = kind(a).compareTo(kind(b));
    if (byKind != 0 || a == null || b == null) {
      return byKind;
    }
    return switch (kind(a)) {
      case TEXT ->
          forPeople ? alphabetically((String) a, (String) b) : ((String) a).compareTo((String) b);
      case NUMBER -> Decimals.compare((Number) a, (Number) b);
      case TIME -> requireNonNull(instant(a)).compareTo(instant(b));
      case LIST -> compareLists((List<?>) a, (List<?>) b, forPeople);
      case MAP -> compareLists(sortedPairs(a), sortedPairs(b), forPeople);
      // The text of a local date or time sorts as its value does.
      default -> a.toString().compareTo(b.toString());
    };
  }

  private static int alphabetically(String a, String b) {
    int byLetters = String.CASE_INSENSITIVE_ORDER.compare(withoutAccents(a), withoutAccents(b));
    return byLetters != 0 ? byLetters : String.CASE_INSENSITIVE_ORDER.compare(a, b);
  }

  private static String withoutAccents(String text) {
    if (Texts.isAscii(text)) {
      return text;
    }
    var letters = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFD)
        .codePoints()
        .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  private static int compareLists(List<?> a, List<?> b, boolean forPeople) {
    for (int i = 0; i < a.size() && i < b.size(); i++) {
      int order = compare(a.get(i), b.get(i), forPeople);
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  private static List<@Nullable Object> sortedPairs(Object map) {
    List<@Nullable Object> pairs = new ArrayList<>();
    new TreeMap<>(Values.asMap(map))
        .forEach(
            (key, value) -> {
              pairs.add(key);
              pairs.add(value);
            });
    return pairs;
  }

  private static @Nullable Instant instant(Object value) {
    if (value instanceof OffsetDateTime time) {
      return time.toInstant();
    } else if (value instanceof ZonedDateTime time) {
      return time.toInstant();
    }
    return value instanceof Instant instant ? instant : null;
  }
}
