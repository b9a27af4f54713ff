package dev.sluice.internal.bind;

import dev.sluice.Limits;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.SizeEstimates;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.WorkBudget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the input entry that an object was built from, by binding the entries again. */
final class EntryMatches {
  private final List<?> sent;
  private final ClassModel content;
  private final Limits limits;
  private final List<ValueKey> forms = new ArrayList<>();
  private final Map<ValueKey, Integer> firsts = new HashMap<>();

  EntryMatches(List<?> sent, ClassModel content, Limits limits) {
    this.sent = sent;
    this.content = content;
    this.limits = limits;
  }

  /** Returns the index of an equal entry, preferring {@code likely}, or -1 if there is none. */
  int indexOf(@Nullable Object built, int likely) {
    if (forms.isEmpty()) {
      WorkBudget.spendOnRoom(limits, SizeEstimates.of(sent));
      for (Object entry : sent) {
        ValueKey form = form(() -> entry == null ? null : content.read(entry));
        firsts.putIfAbsent(form, forms.size());
        forms.add(form);
      }
    }
    ValueKey form = form(() -> built);
    return likely < forms.size() && forms.get(likely).equals(form)
        ? likely
        : firsts.getOrDefault(form, -1);
  }

  /** Many classes have no {@code equals}, so their properties are compared. */
  private ValueKey form(Supplier<@Nullable Object> object) {
    try {
      return new ValueKey(Plain.of(object.get(), limits));
    } catch (RuntimeException unreadable) {
      return new ValueKey(new Object());
    }
  }
}
