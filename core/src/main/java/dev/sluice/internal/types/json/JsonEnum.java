package dev.sluice.internal.types.json;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.run.Failure;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The only values that pass. Equality is deep, numbers go by value, and nothing is converted. */
record JsonEnum(List<?> values, Set<ValueKey> keys) {
  static JsonEnum read(Object argument, Limits limits) {
    if (!(argument instanceof List<?> values)) {
      throw new IllegalArgumentException("must be a list");
    }
    return new JsonEnum(values, values.stream().map(ValueKey::new).collect(Collectors.toSet()));
  }

  boolean contains(Object value) {
    return keys.contains(new ValueKey(Nothing.unwrap(value)));
  }

  Object check(Object value) {
    return contains(value) ? value : Failure.of("not_allowed").with("allowed", values);
  }
}
