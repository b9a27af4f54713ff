package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A plain value as the key of a set or map: equality is deep, and numbers, times and binary data go
 * by value. Keys are comparable so that a hash table stays fast when an attacker makes their hashes
 * collide.
 */
public final class ValueKey implements Comparable<ValueKey> {

  /** A way to compare values. The alphabetical order caches the sort keys of large values. */
  private static final class Order {
    static final Order BY_VALUE = new Order();
    static final Order EXACT = new Order();
    private static final int LARGE = 64;

    private final IdentityHashMap<Object, List<@Nullable Object>> pairs = new IdentityHashMap<>();
    private final IdentityHashMap<String, String> letters = new IdentityHashMap<>();

    boolean isForPeople() {
      return this != BY_VALUE && this != EXACT;
    }

    List<@Nullable Object> pairsOf(Object map) {
      return isForPeople() && size(map) > LARGE
          ? pairs.computeIfAbsent(map, large -> pairs(large, this))
          : pairs(map, this);
    }

    String lettersOf(String text) {
      return text.length() > LARGE
          ? letters.computeIfAbsent(text, ValueKey::withoutAccents)
          : withoutAccents(text);
    }
  }

  private enum Kind {
    BOOLEAN,
    NUMBER,
    TIME,
    TEXT,
    LIST,
    MAP,
    BINARY,
    OTHER,
    NULL
  }

  /**
   * Limits hashing depth: a recursive schema makes a key at each level, which would be quadratic.
   */
  private static final int HASHED_LEVELS = 12;

  private final @Nullable Object value;
  private final int hash;
  private final Order order;

  /**
   * Returns a comparator for a single sort: strings alphabetically, ignoring case; others by value.
   */
  public static Comparator<@Nullable Object> alphabetical() {
    var order = new Order();
    return (a, b) -> compare(a, b, order);
  }

  public ValueKey(@Nullable Object value) {
    this(value, Order.BY_VALUE);
  }

  private ValueKey(@Nullable Object value, Order order) {
    this.value = value;
    this.hash = hash(value, HASHED_LEVELS);
    this.order = order;
  }

  /**
   * Returns a stricter key that also distinguishes time offsets, decimal scales, number classes and
   * the order of map keys.
   */
  public static ValueKey exact(Object value) {
    return new ValueKey(value, Order.EXACT);
  }

  /**
   * Whether two values are equal, or one is the string form of the other, such as a date or an id
   * written in a schema or a URL.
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
    return order == other.order
        ? compare(value, other.value, order)
        : order == Order.EXACT ? 1 : -1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueKey that
        && hash == that.hash
        && (isSameScalar(that) || compareTo(that) == 0);
  }

  private boolean isSameScalar(ValueKey other) {
    return order == other.order
        && (value instanceof Long || value instanceof String)
        && value.equals(other.value);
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
    } else if (value instanceof byte[] || value instanceof ByteBuffer) {
      return Kind.BINARY;
    }
    return value == null ? Kind.NULL : instant(value) != null ? Kind.TIME : Kind.OTHER;
  }

  private static int hash(@Nullable Object value, int levels) {
    if (value == null || levels == 0) {
      return 0;
    } else if (Typed.is(value)) {
      return hash(Views.plain(value), levels);
    }
    int hash = 0;
    switch (kind(value)) {
      case NUMBER -> hash = Double.hashCode(nearest((Number) value) + 0.0);
      case TIME -> hash = Objects.hashCode(instant(value));
      case LIST -> {
        for (Object entry : (List<?>) value) {
          hash = 31 * hash + hash(entry, levels - 1) + 1;
        }
      }
      case MAP -> {
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
          hash += Objects.hashCode(entry.getKey()) * 31 ^ hash(entry.getValue(), levels - 1);
        }
      }
      case BINARY -> hash = content(value).hashCode();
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

  private static int compare(@Nullable Object one, @Nullable Object other, Order order) {
    Object a = one == null ? null : Views.plain(one);
    Object b = other == null ? null : Views.plain(other);
    int byKind = kind(a).compareTo(kind(b));
    if (byKind != 0 || a == null || b == null) {
      return byKind;
    }
    // Unless the order is alphabetical, comparing sizes first avoids reading a large map.
    if (!order.isForPeople() && size(a) != size(b)) {
      return Integer.compare(size(a), size(b));
    }
    int byValue =
        switch (kind(a)) {
          case TEXT ->
              order.isForPeople()
                  ? alphabetically((String) a, (String) b, order)
                  : ((String) a).compareTo((String) b);
          case NUMBER -> Decimals.compare((Number) a, (Number) b);
          case TIME -> requireNonNull(instant(a)).compareTo(instant(b));
          case LIST -> compareLists((List<?>) a, (List<?>) b, order);
          case MAP -> compareLists(order.pairsOf(a), order.pairsOf(b), order);
          case BINARY -> content(a).compareTo(content(b));
          case BOOLEAN, OTHER, NULL -> compareOthers(a, b);
        };
    return byValue == 0 && order == Order.EXACT && (a instanceof Number || kind(a) == Kind.TIME)
        ? (a.getClass().getName() + a).compareTo(b.getClass().getName() + b)
        : byValue;
  }

  /**
   * Compares by {@code toString}, which sorts local dates and times correctly. Equal strings mean
   * equal values only if {@code equals} agrees or {@link #isItsText} holds.
   */
  private static int compareOthers(Object a, Object b) {
    int byText = a.toString().compareTo(b.toString());
    if (byText != 0 || a.equals(b) || (a.getClass() == b.getClass() && isItsText(a))) {
      return byText;
    }
    int byHash = Integer.compare(a.hashCode(), b.hashCode());
    return byHash == 0 ? 1 : byHash;
  }

  /** Whether the value's class appears to override {@code toString} but not {@code hashCode}. */
  private static boolean isItsText(Object value) {
    int identity = System.identityHashCode(value);
    return value.hashCode() == identity
        && !value.toString().endsWith("@" + Integer.toHexString(identity));
  }

  private static int size(Object value) {
    return value instanceof Map<?, ?> map ? map.size() : 0;
  }

  private static ByteBuffer content(Object binary) {
    return binary instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : (ByteBuffer) binary;
  }

  private static int alphabetically(String a, String b, Order order) {
    int byLetters = String.CASE_INSENSITIVE_ORDER.compare(order.lettersOf(a), order.lettersOf(b));
    return byLetters != 0 ? byLetters : String.CASE_INSENSITIVE_ORDER.compare(a, b);
  }

  private static String withoutAccents(String text) {
    if (Texts.isAscii(text)) {
      return text;
    }
    var letters = new StringBuilder();
    Texts.normalizedInPieces(text, Normalizer.Form.NFD)
        .codePoints()
        .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  private static int compareLists(List<?> a, List<?> b, Order order) {
    for (int i = 0; i < a.size() && i < b.size(); i++) {
      int byEntry = compare(a.get(i), b.get(i), order);
      if (byEntry != 0) {
        return byEntry;
      }
    }
    return Integer.compare(a.size(), b.size());
  }

  private static List<@Nullable Object> pairs(Object map, Order order) {
    List<@Nullable Object> pairs = new ArrayList<>();
    Map<String, @Nullable Object> members = Values.asMap(map);
    (order == Order.EXACT ? members : new TreeMap<>(members))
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
