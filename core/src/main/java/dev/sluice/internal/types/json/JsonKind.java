package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Failure;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types of JSON Schema. A set of them is a mask of bits, since each value is tested against
 * one.
 */
public enum JsonKind {
  NULL("null", "type.kinds"),
  BOOLEAN("boolean", "type.boolean"),
  /** The integer of draft 4, which has neither a fraction nor an exponent. */
  PLAIN_INTEGER("integer", "type.integer"),
  INTEGER("integer", "type.integer"),
  NUMBER("number", "type.float"),
  STRING("string", "type.string"),
  ARRAY("array", "type.array"),
  OBJECT("object", "type.object");

  public static final int ALL = (1 << values().length) - 1;

  /** Cached, since valid documents produce these failures too, in conditions and branches. */
  private static final Map<Integer, Failure> MISMATCHES = new ConcurrentHashMap<>();

  private final String keyword;
  private final String messageKey;

  JsonKind(String keyword, String messageKey) {
    this.keyword = keyword;
    this.messageKey = messageKey;
  }

  public String keyword() {
    return keyword;
  }

  /** Returns its name in the option {@code kinds}. */
  public String label() {
    return this == PLAIN_INTEGER ? "plainInteger" : keyword;
  }

  /** Returns the set of this kind and those that it includes. */
  public int mask() {
    return switch (this) {
      case NUMBER -> bit() | INTEGER.mask();
      case INTEGER -> bit() | PLAIN_INTEGER.bit();
      default -> bit();
    };
  }

  @SuppressWarnings("EnumOrdinal") // The bits are never stored.
  public int bit() {
    return 1 << ordinal();
  }

  public boolean isIn(int kinds) {
    return (kinds & bit()) != 0;
  }

  /** Returns the narrowest kind of a value, or null if JSON has none for it. */
  public static @Nullable JsonKind of(@Nullable Object value) {
    if (value instanceof String) {
      return STRING;
    } else if (value instanceof Boolean) {
      return BOOLEAN;
    } else if (value instanceof Number number) {
      return ofNumber(number);
    } else if (Typed.is(value)) {
      return of(Views.plain(requireNonNull(value)));
    } else if (value == null || value instanceof Nothing) {
      return NULL;
    }
    return value instanceof ArrayMap || value instanceof Map
        ? OBJECT
        : value instanceof List ? ARRAY : null;
  }

  private static @Nullable JsonKind ofNumber(Number number) {
    if (Decimals.isSmallInteger(number) || number instanceof BigInteger) {
      return PLAIN_INTEGER;
    } else if (!Decimals.isFinite(number)) {
      return null;
    }
    boolean isWhole =
        number instanceof Double each
            ? each == Math.rint(each)
            : Decimals.isWhole(Decimals.exact(number));
    return isWhole ? INTEGER : NUMBER;
  }

  /** Returns the widest kinds that make up a set. */
  public static List<JsonKind> in(int kinds) {
    return Stream.of(values())
        .filter(kind -> kind.isIn(kinds))
        .filter(
            kind ->
                Stream.of(INTEGER, NUMBER)
                    .noneMatch(
                        wider -> wider != kind && wider.isIn(kinds) && kind.isIn(wider.mask())))
        .toList();
  }

  static Failure mismatch(int kinds) {
    return MISMATCHES.computeIfAbsent(kinds, JsonKind::describeMismatch);
  }

  private static Failure describeMismatch(int kinds) {
    List<JsonKind> wanted = in(kinds);
    if (wanted.isEmpty()) {
      return Failure.of("forbidden");
    }
    return wanted.size() == 1 && wanted.get(0) != NULL
        ? Failure.of(wanted.get(0).messageKey)
        : Failure.of(NULL.messageKey)
            .with("types", wanted.stream().map(JsonKind::keyword).toList());
  }

  public static int read(List<String> labels) {
    return Stream.of(values())
        .filter(kind -> labels.contains(kind.label()))
        .mapToInt(JsonKind::mask)
        .reduce(0, (some, more) -> some | more);
  }
}
