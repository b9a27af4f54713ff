package dev.sluice.internal.template;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.WorkBudget;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A function that templates may call, with the number of arguments that it takes.
 *
 * @param maxWithContent up to how many arguments a block's content counts as the first of them
 * @param builtIn whether it may be tried out while a template is checked. Such a helper looks at
 *     all its arguments, even if the first is missing
 * @param names those of the {@code name=value} arguments that a built-in one reads
 */
record Helper(
    int min,
    int max,
    int maxWithContent,
    boolean builtIn,
    Set<String> names,
    Function<Call, @Nullable Object> body) {
  static final int ANY = Integer.MAX_VALUE;
  private static final int STEPS_PER_TRIAL = 300;

  /** Stands for each non-literal argument during a {@link TemplateTrial}. It reads as missing. */
  static final Object UNKNOWN = Nothing.MISSING;

  Helper(int min, int max, Function<Call, @Nullable Object> body) {
    this(min, max, 0, true, Set.of(), body);
  }

  static Helper withBlockForm(int min, int max, Function<Call, @Nullable Object> body) {
    return new Helper(min, max, max, true, Set.of(), body);
  }

  static Helper ofUser(Function<List<@Nullable Object>, @Nullable Object> body) {
    return new Helper(0, ANY, 0, false, Set.of(), call -> body.apply(call.arguments()));
  }

  Helper withNames(String... known) {
    return new Helper(min, max, maxWithContent, builtIn, Set.of(known), body);
  }

  boolean takes(int arguments) {
    return min <= arguments && arguments <= max;
  }

  boolean takesContentBeside(int arguments) {
    return arguments < maxWithContent;
  }

  /** Returns false if the literal arguments make the call fail for any data. */
  boolean canUse(Call trial) {
    try {
      if (builtIn) {
        WorkBudget.spend(trial.budget().limits(), STEPS_PER_TRIAL);
        Object unused = body.apply(trial);
      }
      return true;
    } catch (Misuse never) {
      return false;
    }
  }

  /** One use of a helper, with its positional and its {@code name=value} arguments. */
  record Call(
      List<@Nullable Object> arguments, Map<String, @Nullable Object> named, RenderBudget budget) {
    @Nullable Object get(int index) {
      return index < arguments.size() && !isUnknown(index) ? arguments.get(index) : null;
    }

    @Nullable Object get(String name) {
      return isUnknown(name) ? null : named.get(name);
    }

    boolean isUnknown(int index) {
      return index < arguments.size() && arguments.get(index) == UNKNOWN;
    }

    boolean isUnknown(String name) {
      return named.get(name) == UNKNOWN;
    }

    String text(int index) {
      return budget.text(get(index));
    }

    /** Returns an argument that may be given by position or by name. */
    String text(int index, String name, String fallback) {
      Object value = get(index) != null ? get(index) : get(name);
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
