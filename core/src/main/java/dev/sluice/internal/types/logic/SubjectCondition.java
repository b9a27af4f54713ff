package dev.sluice.internal.types.logic;

import dev.sluice.Schema;
import dev.sluice.internal.data.SizeEstimates;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tests the subject of an If. Caches the verdict on a large one, which entries may share. */
final class SubjectCondition {
  private SubjectCondition() {}

  static Object of(Node condition, Object subject, Scope outer, Function<Boolean, Object> next) {
    Scope scope = outer.with(Scope.OWN_VALUE, true).with(Scope.STRICT, false);
    if (!SizeEstimates.isLarge(subject)) {
      return condition.test(subject, scope, next);
    }
    Supplier<Object> test =
        () -> {
          WorkBudget.spendOnReading(scope.work(), subject);
          return condition.test(subject, scope, holds -> holds);
        };
    List<Object> inputs = List.of(subject, (long) scope.mode(), scope.nullTexts());
    Schema schema = condition.schema();
    boolean standsAlone =
        scope.state().remember(schema, schema, () -> standsAlone(schema)).equals(true);
    return Pending.then(
        standsAlone ? scope.state().rememberAll(condition.literals(), inputs, test) : test.get(),
        verdict -> verdict instanceof Boolean holds ? next.apply(holds) : verdict);
  }

  /** Whether the schema surely looks at nothing but its value. */
  private static boolean standsAlone(Schema schema) {
    return schema.type().options().stream()
        .filter(option -> schema.options().containsKey(option.name()))
        .allMatch(
            option -> {
              Nested.Shape shape = Nested.shapeOf(option);
              return shape != Nested.Shape.USE
                  && standsAlone(schema.options().get(option.name()), shape != null);
            });
  }

  /** A map that holds no schemas may hold conditions on other fields. */
  private static boolean standsAlone(@Nullable Object argument, boolean holdsSchemas) {
    if (argument instanceof Schema schema) {
      return holdsSchemas && standsAlone(schema);
    } else if (argument instanceof Map<?, ?> map) {
      return holdsSchemas
          && map.values().stream()
              .allMatch(member -> member instanceof Schema schema && standsAlone(schema));
    } else if (argument instanceof List<?> list) {
      return list.stream().allMatch(entry -> standsAlone(entry, holdsSchemas));
    }
    return !Literals.holdsReference(argument) && !(holdsSchemas && argument instanceof String);
  }
}
