package dev.sluice.internal.types.common;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Role;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Reader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The argument of {@code allow} and {@code deny}: values that are compared deeply and by value. */
public final class ValueSet {
  private static final Reader<ValueSet> READER =
      Reader.of(
          Forms.oneOrList(Forms.ANY),
          (argument, limits) ->
              new ValueSet(argument instanceof List<?> list ? list : List.of(argument)));

  static final Role<ValueSet> ROLE =
      Role.of(READER).warns((set, others) -> UnreachableValues.warning(set.values, others));

  private final List<?> values;
  private final Set<ValueKey> keys = new HashSet<>();

  /** The texts among the values, as the schema's type reads them: {@code "1"} may mean 1. */
  private volatile @Nullable Set<ValueKey> converted;

  private ValueSet(List<?> values) {
    this.values = values;
    values.forEach(value -> keys.add(new ValueKey(value)));
  }

  public List<?> values() {
    return values;
  }

  boolean contains(Object value, Arguments arguments) {
    var args = (Args) arguments;
    var key = new ValueKey(value);
    if (keys.contains(key)) {
      return true;
    }
    Canonical canonical = Canonical.of(args);
    if (canonical != null && value instanceof String text) {
      return canonical
          .matching()
          .apply(text)
          .map(ValueKey::new)
          .anyMatch(converted(args)::contains);
    }
    return converted(args).contains(key);
  }

  /** Returns what the schema's type makes of an entry, or null if it refuses it. */
  static @Nullable Object meaning(Object entry, Args args) {
    Canonical canonical = Canonical.of(args);
    if (canonical != null && entry instanceof String text) {
      return canonical.entry().apply(text);
    }
    Object converted = args.convert(entry);
    return converted instanceof Failure ? null : converted;
  }

  /** Says why allowing these values leaves none, or returns null. */
  @Nullable String objectionToAllowing(@Nullable ValueSet denied) {
    if (values.isEmpty()) {
      return "must not be empty";
    }
    return denied != null && denied.keys.containsAll(keys)
        ? "has only values that deny refuses"
        : null;
  }

  private Set<ValueKey> converted(Args args) {
    Set<ValueKey> known = converted;
    if (known == null) {
      known = new HashSet<>();
      for (Object value : values) {
        Object meant = value == null || Values.isContainer(value) ? null : meaning(value, args);
        if (meant != null) {
          known.add(new ValueKey(meant));
        }
      }
      if (args.convertsAlike()) {
        converted = known;
      }
    }
    return known;
  }
}
