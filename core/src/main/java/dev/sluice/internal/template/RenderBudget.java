package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.WorkBudget;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the work of one rendering, and turns values into text within the limits. */
final class RenderBudget {
  private static final int CHARACTERS_PER_STEP = 32;

  private final Limits limits;
  private long spent;

  RenderBudget(Limits limits) {
    this.limits = limits;
  }

  Limits limits() {
    return limits;
  }

  void spend(long steps) {
    spent += steps;
    limits.require(Limit.TEMPLATE_WORK, spent);
    WorkBudget.spend(limits, steps);
  }

  void spendOn(CharSequence text) {
    limits.require(Limit.TEMPLATE_OUTPUT, text.length());
    spend(1 + text.length() / CHARACTERS_PER_STEP);
  }

  /** Writes a value as JavaScript does. */
  String text(@Nullable Object value) {
    if (value instanceof Collection<?> list) {
      return join(list, ",");
    }
    String text;
    if (value instanceof Number number) {
      text = Decimals.text(number);
    } else if (value instanceof Map) {
      text = "[object Object]";
    } else {
      text = (value == null || value == Helper.UNKNOWN) ? "" : value.toString();
    }
    spendOn(text);
    return text;
  }

  String join(Collection<?> values, String separator) {
    var joined = new StringBuilder();
    String before = "";
    for (Object value : values) {
      joined.append(before).append(text(value));
      limits.require(Limit.TEMPLATE_OUTPUT, joined.length());
      before = separator;
    }
    spendOn(joined);
    return joined.toString();
  }
}
