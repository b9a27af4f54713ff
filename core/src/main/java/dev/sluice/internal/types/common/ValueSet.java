package dev.sluice.internal.types.common;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Reader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The argument of {@code allow} and {@code deny}: values that are compared deeply and by value. */
public final class ValueSet {
  static final Reader<ValueSet> READER =
      Reader.of(
          Forms.oneOrList(Forms.ANY),
          (argument, limits) ->
              new ValueSet(argument instanceof List<?> list ? list : List.of(argument)));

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
    return keys.contains(new ValueKey(value))
        || converted(args).contains(new ValueKey(Canonical.formOf(value, args)));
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
        Object meant = value == null || Values.isContainer(value) ? null : args.convert(value);
        if (meant != null && !(meant instanceof Failure)) {
          known.add(new ValueKey(Canonical.formOf(meant, args)));
        }
      }
      if (args.convertsAlike()) {
        converted = known;
      }
    }
    return known;
  }
}
