package dev.sluice.reactor.internal.sources;

import dev.sluice.Limits;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.run.Question;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the values of a schema into the keys that a user's query takes. */
final class KeyType {
  private final Binder binder;

  /** The names of the scope and the value, if the key is a record of just these. */
  private final List<String> pair;

  KeyType(Class<?> type) {
    this.binder = new Binder(type, Mapping.OWN, null);
    this.pair =
        type.isRecord() && type.getRecordComponents().length == 2
            ? Stream.of(type.getRecordComponents())
                .map(each -> binder.model().byJavaName(each.getName()))
                .filter(Objects::nonNull)
                .map(PropertyModel::name)
                .toList()
            : List.of();
  }

  boolean takesScope() {
    return pair.size() == 2;
  }

  /** Returns the key as the query takes it, or null if no such key can exist. */
  @Nullable Object typed(Object subject) {
    Object key = bound(spelled(subject, UnaryOperator.identity()));
    return key != null ? key : bound(spelled(subject, KeyType::whole));
  }

  private Object spelled(Object subject, UnaryOperator<Object> spelling) {
    return subject instanceof Question.Scoped scoped
        ? Map.of(
            pair.get(0), spelling.apply(scoped.scope()), pair.get(1), spelling.apply(scoped.key()))
        : spelling.apply(subject);
  }

  private @Nullable Object bound(Object key) {
    try {
      return binder.bind(key);
    } catch (IllegalArgumentException mismatch) {
      return null;
    }
  }

  /** Converts a whole decimal to an integer, so that 2.0 matches the key 2. */
  private static Object whole(Object key) {
    return key instanceof Number number
            && Decimals.isFinite(number)
            && Decimals.isWhole(Decimals.exact(number))
            && !(key instanceof Long || key instanceof BigInteger)
        ? Decimals.asInteger(
            Decimals.bounded(Decimals.exact(number), Limits.defaults()).toBigInteger())
        : key;
  }
}
