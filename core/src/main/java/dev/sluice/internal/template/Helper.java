package dev.sluice.internal.template;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function that templates may call, with the number of arguments that it takes. */
record Helper(int min, int max, Function<Call, @Nullable Object> body) {
  static final int ANY = Integer.MAX_VALUE;

  boolean takes(int arguments) {
    return min <= arguments && arguments <= max;
  }

  /** One use of a helper, with its positional and its {@code name=value} arguments. */
  record Call(List<@Nullable Object> arguments, Map<String, Object> named, RenderBudget budget) {
    @Nullable Object get(int index) {
      return index < arguments.size() ? arguments.get(index) : null;
    }

    String text(int index) {
      return budget.text(get(index));
    }

    /** Returns an argument that may be given by position or by name. */
    String text(int index, String name, String fallback) {
      Object value = get(index) != null ? get(index) : named.get(name);
      return value == null ? fallback : budget.text(value);
    }
  }

  /** Says what a built-in helper needed and did not get. */
  static final class Misuse extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Misuse(String needed) {
      super("needs " + needed, null, false, false);
    }
  }
}
