package dev.sluice.internal.types;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.Forms;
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
    var key = new ValueKey(value);
    return keys.contains(key) || converted((Args) arguments).contains(key);
  }

  private Set<ValueKey> converted(Args args) {
    Set<ValueKey> known = converted;
    if (known == null) {
      known = new HashSet<>();
      for (Object value : values) {
        Object meant = value == null || Values.isContainer(value) ? null : args.convert(value);
        if (meant != null && !(meant instanceof Failure)) {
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
