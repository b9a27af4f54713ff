package dev.sluice.internal.number;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Unit;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a number type measures, which decides the units that it reads. */
public enum Measure {
  /** Whatever the schema's unit says. */
  ANY {
    @Override
    public @Nullable Unit unit(String text) {
      return Units.find(text);
    }

    @Override
    public @Nullable Unit base(Unit like) {
      return null;
    }
  },

  RATIO {
    @Override
    public Unit base(Unit like) {
      return Units.ONE;
    }
  },

  /** An amount of data or a data rate. A prefix alone, as in {@code 512Mi}, means bytes. */
  DATA {
    @Override
    public @Nullable Unit unit(String text) {
      Unit unit = super.unit(text);
      return unit == null ? super.unit(text + "B") : unit;
    }

    @Override
    public Unit base(Unit like) {
      return Units.get(like.dimension().equals("data/time") ? "bps" : "B");
    }
  },

  /** A length of time, in which {@code m} is a minute. */
  TIME {
    @Override
    public @Nullable Unit unit(String text) {
      return super.unit(text.equals("m") ? "min" : text);
    }

    @Override
    public Unit base(Unit like) {
      return Units.get("ms");
    }

    @Override
    public @Nullable Quantity parse(String text, @Nullable LocalNumbers locale, Limits limits) {
      Quantity single = super.parse(text, locale, limits);
      return single == null
          ? Intervals.parse(text, part -> super.parse(part, locale, limits), limits)
          : single;
    }
  };

  /** Returns the unit that a bare number has by default, for comparing it with this unit. */
  public abstract @Nullable Unit base(Unit like);

  /** Finds a unit of this measure, or returns null. */
  public @Nullable Unit unit(String text) {
    Unit unit = Units.find(text);
    Unit base = unit == null ? null : base(unit);
    return unit != null && base != null && unit.measuresLike(base) ? unit : null;
  }

  /** Reads a trimmed text that is a number with or without a unit, or returns null. */
  public @Nullable Quantity parse(String text, @Nullable LocalNumbers locale, Limits limits) {
    int end = endOfNumber(text);
    String digits = Texts.trim(text.substring(0, end));
    BigDecimal amount =
        locale == null ? Decimals.parse(digits, limits) : locale.parse(digits, limits);
    if (amount == null || end == text.length()) {
      return amount == null ? null : new Quantity(amount, null);
    }
    Unit unit = unit(text.substring(end));
    return unit == null ? null : new Quantity(amount, unit);
  }

  private static int endOfNumber(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (Units.canStartWith(text.charAt(at)) && !startsExponent(text, at)) {
        return at;
      }
    }
    return text.length();
  }

  private static boolean startsExponent(String text, int at) {
    return "eE".indexOf(text.charAt(at)) >= 0
        && at + 1 < text.length()
        && "+-0123456789".indexOf(text.charAt(at + 1)) >= 0;
  }
}
