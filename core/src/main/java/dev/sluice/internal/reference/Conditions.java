package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.number.Measure;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.ReferringOption;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conditions on other fields, by their paths. It resolves to whether all of them hold. */
public final class Conditions implements ReferringOption.Source {
  /**
   * What a field must be: one of the values that {@code expected} gives, or what {@code schema}
   * passes.
   */
  private record Condition(String path, Resolver field, Resolver expected, @Nullable Node schema) {}

  private static final int STEPS_PER_MATCH = 10;

  private final String option;
  private final List<Condition> all = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} if the argument is no such map. */
  public Conditions(String option, Object written, LinkContext linking) {
    this.option = option;
    if (!(written instanceof Map<?, ?> byPath) || byPath.isEmpty()) {
      throw new IllegalArgumentException(
          "must be a map from paths to a value, a list of values or a schema, written out in the schema");
    }
    byPath.forEach(
        (path, expected) ->
            all.add(
                new Condition(
                    (String) path,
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

  private Object holds(Condition condition, Scope scope) {
    return Pending.then(
        condition.field.resolve(scope),
        field -> {
          if (field instanceof Resolution.Found found) {
            return holds(condition, found.value(), scope);
          } else if (field instanceof Resolution.Absent absent) {
            return absent.presence().isLacking() ? holds(condition, Nothing.NULL, scope) : false;
          }
          return withoutValue(condition, (Resolution) field);
        });
  }

  private Object holds(Condition condition, Object value, Scope scope) {
    if (condition.schema != null) {
      // Each entry of a list may ask about the same long field.
      Node schema = condition.schema;
      return scope
          .state()
          .remember(
              schema, value, () -> passes(schema, value, condition.path.contains("**"), scope));
    }
    return Pending.then(
        condition.expected.resolve(scope),
        expected ->
            expected instanceof Resolution.Found found
                ? scope
                    .state()
                    .rememberAll(
                        condition,
                        List.of(value, found.value()),
                        () -> isAmong(value, found, scope))
                : withoutValue(condition, (Resolution) expected));
  }

  /**
   * An invalid field reports its own fault. An unusable one must fail, not disable the condition.
   */
  private Object withoutValue(Condition condition, Resolution resolution) {
    if (resolution instanceof Resolution.Outage outage) {
      throw outage.exception();
    }
    return resolution == Resolution.Gap.UNUSABLE
        ? ArgumentResolver.unusable(option, condition.path)
        : false;
  }

  private static boolean isAmong(Object field, Resolution.Found expected, Scope scope) {
    List<?> entries = RefSteps.entries(expected.value());
    if (expected.fromData()) {
      WorkBudget.spend(scope.work(), (long) STEPS_PER_MATCH * entries.size());
      WorkBudget.spendOnReading(scope.work(), expected.value());
    }
    for (Object entry : entries) {
      // A string caches its hash, so only a container costs work for each comparison.
      if (Values.isContainer(Views.plain(field))) {
        WorkBudget.spendOnReading(scope.work(), field);
      }
      if (matches(field, Nothing.wrap(entry), scope.limits())) {
        return true;
      }
    }
    return false;
  }

  private static boolean matches(Object field, Object expected, Limits limits) {
    if (field instanceof Nothing || expected instanceof Nothing) {
      return field instanceof Nothing && expected instanceof Nothing;
    }
    List<?> both =
        Values.asList(
            Views.allPlain(
                Views.inCommonUnits(
                    Views.compared(List.of(field, withUnit(expected, field, limits))))));
    Object value = both.get(0);
    Object wanted = requireNonNull(both.get(1));
    return ValueKey.spellAlike(value, wanted)
        || (value instanceof Boolean && value.equals(Booleans.parse(wanted)))
        // A condition may also name the field as it is shown, or as it was loaded.
        || ((wanted instanceof String || Values.isContainer(wanted))
            && new ValueKey(wanted).equals(new ValueKey(Views.texts(field))));
  }

  /** Reads a text such as {@code 2h} as an amount, if the field has a unit. */
  private static Object withUnit(Object expected, Object field, Limits limits) {
    Typed.Measured measured = Views.measured(field);
    if (measured == null || !(expected instanceof String text)) {
      return expected;
    }
    Measure measure = measured.unit().measuresLike(Quantity.SECOND) ? Measure.TIME : Measure.ANY;
    Quantity amount = measure.parse(Texts.trim(text), null, limits);
    Unit unit = amount == null ? null : amount.unit();
    return amount != null && unit != null && unit.measuresLike(measured.unit())
        ? new Typed.Measured(amount.amount(), unit)
        : expected;
  }

  /** A {@code **} path returns a single match unwrapped, so on failure it is retried as a list. */
  private static Object passes(Node schema, Object value, boolean mayBeOnlyMatch, Scope scope) {
    return schema.test(
        value,
        Scope.root(scope.state()).with(Scope.OWN_VALUE, true),
        passes ->
            (passes || !mayBeOnlyMatch || value instanceof Nothing)
                ? passes
                : passes(schema, List.of(value), false, scope));
  }
}
