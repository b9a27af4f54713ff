package dev.sluice.internal.reference;

import dev.sluice.Schema;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Sourced;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.run.Binding;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conditions on other fields, by their paths. It resolves to whether all of them hold. */
public final class Conditions implements Binding.Source {
  /**
   * What a field must be: one of the values that {@code expected} gives, or what {@code schema}
   * passes.
   */
  private record Condition(Resolver field, Resolver expected, @Nullable Node schema) {}

  private final List<Condition> all = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} if the argument is no such map. */
  public Conditions(Object written, LinkContext linking) {
    if (!(written instanceof Map<?, ?> byPath) || byPath.isEmpty()) {
      throw new IllegalArgumentException(
          "must be a map from paths to a value, a list of values or a schema, written out in the schema");
    }
    byPath.forEach(
        (path, expected) ->
            all.add(
                new Condition(
                    linking.field(path((String) path, expected)),
                    new Resolvers(linking).argument(expected, ListKind.CHOICES),
                    expected instanceof Schema schema ? linking.compile(schema) : null)));
  }

  private static FieldPath path(String written, @Nullable Object expected) {
    if (written.contains("://") || written.startsWith("<<<")) {
      throw new IllegalArgumentException(
          "takes bare paths to fields; for other references use if with a subject");
    }
    if (written.contains("*") && !(expected instanceof Schema)) {
      throw new IllegalArgumentException("needs a schema for a path with *, which finds a list");
    }
    return FieldPath.parse(written);
  }

  @Override
  public Object resolve(Scope scope) {
    return Sequence.all(
        all.size(),
        index -> holds(all.get(index), scope),
        verdicts ->
            Stream.of(verdicts).filter(verdict -> !verdict.equals(true)).findFirst().orElse(true));
  }

  private static Object holds(Condition condition, Scope scope) {
    return Pending.then(
        condition.field.resolve(scope),
        field -> {
          // An invalid field reports its own fault, and what a patch lacks is not known.
          if (!(field instanceof Resolution.Found)
              && (field != Resolution.Gap.UNSET || scope.is(Scope.PARTIAL))) {
            return false;
          }
          Object value =
              field instanceof Resolution.Found found
                  ? Sourced.unwrapAll(found.value())
                  : Nothing.NULL;
          return condition.schema != null
              ? condition.schema.test(
                  value, Scope.root(scope.state()).with(Scope.OWN_VALUE, true), passes -> passes)
              : Pending.then(
                  condition.expected.resolve(scope),
                  expected ->
                      isAmong(value, (Resolution) expected)
                          || isAmong(unformatted(field, value), (Resolution) expected));
        });
  }

  private static Object unformatted(Object field, Object value) {
    return field instanceof Resolution.Found found
        ? Sourced.unwrapAll(Sourced.unformatted(found.value()))
        : value;
  }

  private static boolean isAmong(Object value, Resolution expected) {
    if (expected instanceof Resolution.Outage outage) {
      throw outage.exception();
    }
    return expected instanceof Resolution.Found found
        && RefSteps.entries(found.value()).stream()
            .anyMatch(
                each ->
                    (value instanceof Boolean && each != null && value.equals(Booleans.parse(each)))
                        || ValueKey.spellAlike(
                            Nothing.unwrap(value), each instanceof Nothing ? null : each));
  }
}
