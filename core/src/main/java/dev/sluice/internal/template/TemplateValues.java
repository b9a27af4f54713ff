package dev.sluice.internal.template;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Pointers;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Operations on values in templates. Only maps and lists expose members. */
final class TemplateValues {
  private TemplateValues() {}

  static boolean isTruthy(@Nullable Object value) {
    if (value instanceof Number number) {
      return number.doubleValue() != 0 && !Double.isNaN(number.doubleValue());
    }
    if (value instanceof List<?> list) {
      return !list.isEmpty();
    }
    return value != null && !value.equals(false) && !value.equals("");
  }

  static @Nullable Object member(@Nullable Object owner, String name) {
    if (owner instanceof Map<?, ?> map) {
      return map.get(name);
    }
    if (owner instanceof List<?> list) {
      int index = Pointers.index(name);
      if (index >= 0) {
        return index < list.size() ? list.get(index) : null;
      }
      return name.equals("length") ? list.size() : null;
    }
    return owner instanceof String text && name.equals("length") ? text.length() : null;
  }

  /** Returns the value of a number, or of a text that is one; otherwise null. */
  static @Nullable BigDecimal number(@Nullable Object value, RenderBudget budget) {
    BigDecimal number = null;
    if (value instanceof String text) {
      budget.spendOn(text);
      number = Decimals.parse(text, budget.limits());
    } else if (value instanceof Number given && Decimals.isFinite(given)) {
      number = Decimals.bounded(Decimals.exact(given), budget.limits());
    }
    if (number != null) {
      budget.spend((number.precision() + Math.abs(number.scale())) / 8);
      Decimals.spendOn(number, budget.limits());
    }
    return number;
  }

  /** Returns the value of a number, or null for a missing one. */
  static @Nullable BigDecimal requireNumber(@Nullable Object value, RenderBudget budget) {
    BigDecimal number = number(value, budget);
    if (number == null && value != null) {
      throw new Helper.Misuse("numbers");
    }
    return number;
  }

  /** Returns the number of entries of a list or map. */
  static OptionalInt size(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return OptionalInt.of(list.size());
    }
    return value instanceof Map<?, ?> map ? OptionalInt.of(map.size()) : OptionalInt.empty();
  }

  static boolean equal(@Nullable Object a, @Nullable Object b, RenderBudget budget) {
    budget.spend(1);
    if (a instanceof List<?> left && b instanceof List<?> right) {
      boolean same = left.size() == right.size();
      for (int i = 0; same && i < left.size(); i++) {
        same = equal(left.get(i), right.get(i), budget);
      }
      return same;
    }
    if (a instanceof Map<?, ?> left && b instanceof Map<?, ?> right) {
      return left.size() == right.size()
          && left.keySet().stream()
              .allMatch(
                  key -> right.containsKey(key) && equal(left.get(key), right.get(key), budget));
    }
    OptionalInt order = compare(a, b, budget);
    return order.isPresent() ? order.getAsInt() == 0 : Objects.equals(a, b);
  }

  /** Orders numbers, texts and times. A text beside a number counts as a number. */
  static OptionalInt compare(@Nullable Object a, @Nullable Object b, RenderBudget budget) {
    if (a instanceof Number || b instanceof Number) {
      BigDecimal left = number(a, budget);
      BigDecimal right = number(b, budget);
      return left == null || right == null
          ? OptionalInt.empty()
          : OptionalInt.of(left.compareTo(right));
    }
    if (a instanceof TemporalAccessor x
        && b instanceof TemporalAccessor y
        && isInstant(x)
        && isInstant(y)) {
      return OptionalInt.of(Instant.from(x).compareTo(Instant.from(y)));
    }
    // Days and clock times print in ISO's form, which sorts as they do.
    return isOrdered(a) && isOrdered(b)
        ? OptionalInt.of(budget.text(a).compareTo(budget.text(b)))
        : OptionalInt.empty();
  }

  private static boolean isInstant(TemporalAccessor time) {
    return time.isSupported(ChronoField.INSTANT_SECONDS);
  }

  private static boolean isOrdered(@Nullable Object value) {
    return value instanceof String || value instanceof TemporalAccessor;
  }
}
