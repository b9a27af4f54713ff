package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.RuleContext;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Callbacks;
import dev.sluice.internal.run.Failure;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Collects the user's rules and transforms, until the mapper that binds their arguments is known.
 */
public final class CodeRegistry {
  private record Entry(
      Class<?> type,
      BiFunction<Object, RuleContext, @Nullable Object> code,
      boolean waits,
      boolean seesContext) {}

  private final Map<String, Entry> rules = new HashMap<>();
  private final Map<String, Entry> transforms = new HashMap<>();

  public void predicate(String name, Predicate<Object> rule) {
    requireNonNull(rule);
    rules.put(name, new Entry(Object.class, (value, context) -> rule.test(value), false, false));
  }

  public <T> void rule(
      String name, Class<T> type, BiFunction<? super T, RuleContext, ?> rule, boolean waits) {
    rules.put(name, entry(type, requireNonNull(rule), waits, true));
  }

  public <T> void transform(
      String name,
      Class<T> type,
      Function<? super T, ? extends @Nullable Object> change,
      boolean waits) {
    requireNonNull(change);
    transforms.put(name, entry(type, (value, context) -> change.apply(value), waits, false));
  }

  @SuppressWarnings("unchecked") // Class.cast would refuse the box of a primitive.
  private static <T> Entry entry(
      Class<T> type,
      BiFunction<? super T, RuleContext, ? extends @Nullable Object> code,
      boolean waits,
      boolean seesContext) {
    return new Entry(type, (value, context) -> code.apply((T) value, context), waits, seesContext);
  }

  /** Returns the given callbacks plus the registered ones. */
  public Callbacks addTo(Callbacks given, Mapping mapping) {
    return new Callbacks(
        bound(rules, given.rules(), mapping), bound(transforms, given.transforms(), mapping));
  }

  private static Map<String, Callbacks.Callback> bound(
      Map<String, Entry> entries, Map<String, Callbacks.Callback> given, Mapping mapping) {
    Map<String, Callbacks.Callback> all = new HashMap<>(given);
    entries.forEach(
        (name, entry) ->
            all.putIfAbsent(
                name,
                new Callbacks.Callback(
                    binding(entry.type, mapping), entry.code, entry.waits, entry.seesContext)));
    return Map.copyOf(all);
  }

  private static UnaryOperator<Object> binding(Class<?> type, Mapping mapping) {
    if (type == Object.class) {
      return Views::allPlain;
    }
    var binder = new Binder(type, mapping, null);
    return value -> {
      try {
        return requireNonNullElse(binder.bind(value), Failure.of("type.target").asUndecided());
      } catch (MappingException mismatch) {
        return mismatch.failure().asUndecided();
      }
    };
  }
}
