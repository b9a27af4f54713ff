package dev.sluice.internal.data;

import org.jspecify.annotations.Nullable;

/** The spellings of true and false, for values and for options alike. */
public final class Booleans {
  private Booleans() {}

  /** Returns null for a value that spells neither. */
  public static @Nullable Boolean parse(Object value) {
    if (value instanceof Boolean flag) {
      return flag;
    }
    if (value instanceof Long whole) {
      return (whole == 0 || whole == 1) ? (Boolean) (whole == 1) : null;
    }
    if (!(value instanceof String || value instanceof Number)) {
      return null;
    }
    return switch (Cases.folded(Texts.trim(Values.text(value)))) {
      case "true", "1", "on", "yes", "+" -> true;
      case "false", "0", "off", "no", "-" -> false;
      default -> null;
    };
  }
}
