package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The argument of {@code allow} and {@code deny}: values that are compared deeply and by value. */
public final class ValueSet {
  static final Role<ValueSet> ALLOWED = role(false);
  static final Role<ValueSet> DENIED = role(true);

  private static final int STEPS_PER_CONVERSION = 50;

  /** Whether an ambiguous string matches by either reading, which is safe only for deny. */
  private final boolean eitherReading;

  private final List<?> values;

  /** The limits that the list was read with. They have a work budget if it came from the data. */
  private final Limits limits;

  private final Set<ValueKey> keys = new HashSet<>();

  /** The texts among the values, as the schema's type reads them: {@code "1"} may mean 1. */
  private volatile @Nullable Set<ValueKey> converted;

  /** The list as converted for comparing with values of one class and unit. */
  private record Facing(Class<?> type, @Nullable Unit unit, ValueSet set) {}

  /**
   * Whether a reference has brought typed values, whose form depends on what they are compared
   * with.
   */
  private final boolean isTyped;

  /** Whether the values are in the unit of the result, so that the type must not convert them. */
  private final boolean isInUnit;

  private final boolean hasLists;

  private volatile @Nullable Facing last;

  /** A membership test for each schema inside a logic type, as that schema reads the list. */
  private final Map<Node, BiPredicate<Object, Scope>> byInner = new ConcurrentHashMap<>(0);

  private ValueSet(List<?> values, boolean eitherReading, Limits limits, boolean isInUnit) {
    this.isTyped = Views.allPlain(values) != values;
    this.hasLists =
        values.stream().anyMatch(entry -> entry != null && Views.plain(entry) instanceof List);
    this.isInUnit = isInUnit;
    this.limits = limits;
    this.eitherReading = eitherReading;
    this.values = values;
    values.forEach(value -> keys.add(new ValueKey(value)));
  }

  private static Role<ValueSet> role(boolean eitherReading) {
    Reader<ValueSet> reader =
        Reader.of(
            Forms.oneOrList(Forms.ANY),
            (argument, limits) ->
                new ValueSet(
                    argument instanceof List<?> list ? list : List.of(argument),
                    eitherReading,
                    limits,
                    false));
    return (eitherReading ? Role.of(reader, Trait.DENIES) : Role.of(reader))
        .sees(field -> Views.keys(Views.plain(field) instanceof List<?> list ? list : field))
        .warns(ValueSet::warning);
  }

  private @Nullable String warning(Arguments others) {
    String unreachable = UnreachableValues.warning(values, others);
    return unreachable == null ? SmallDates.warning(values, others) : unreachable;
  }

  public List<?> values() {
    return values;
  }

  /** Returns the list with its entries converted to the class and unit of this value. */
  ValueSet facing(Object value, Args args) {
    // A wildcard or several references may yield nested lists. Flatten them to match a scalar.
    boolean spreads =
        hasLists
            && !Values.isContainer(Views.plain(value))
            && Literals.holdsReference(args.schema().options().get(name()));
    if (!isTyped && !spreads) {
      return this;
    }
    Class<?> type = Views.plain(value).getClass();
    Typed.Measured measured = Views.measured(value);
    Unit unit = measured == null ? null : measured.unit();
    Facing known = last;
    if (known == null || known.type != type || !Objects.equals(known.unit, unit)) {
      List<?> entries = spreads ? values.stream().flatMap(ValueSet::spread).toList() : values;
      List<?> plain =
          entries.stream().map(entry -> entry == null ? null : plain(entry, type, unit)).toList();
      boolean inUnit =
          unit != null
              && entries.stream().allMatch(entry -> entry != null && Views.measured(entry) != null);
      known = new Facing(type, unit, new ValueSet(plain, eitherReading, limits, inUnit));
      last = known;
    }
    return known.set;
  }

  private static Stream<?> spread(@Nullable Object entry) {
    return entry != null && Views.plain(entry) instanceof List<?> list
        ? list.stream().flatMap(ValueSet::spread)
        : Stream.of(entry);
  }

  private String name() {
    return (eitherReading ? CommonOptions.DENY : CommonOptions.ALLOW).name();
  }

  private static Object plain(Object entry, Class<?> type, @Nullable Unit unit) {
    Object compared = Views.compared(Views.fitting(entry, type));
    Typed.Measured measured = Views.measured(compared);
    if (measured == null || unit == null) {
      return Views.allPlain(compared);
    }
    // An amount in an incompatible unit becomes a string, so that it equals no number.
    return requireNonNullElseGet(
        measured.in(unit), () -> new Quantity(measured.amount(), measured.unit()).toString());
  }

  boolean contains(Object typed, Args args, Scope scope) {
    Object value = Views.plain(typed);
    var key = new ValueKey(value);
    if (keys.contains(key) || (args.type().name().equals("any") && isListedAsText(value))) {
      return true;
    } else if (isInUnit) {
      return false;
    } else if (args.type().conversion() == Step.AS_IT_IS) {
      return Nested.readersIn(args)
          .anyMatch(inner -> byInner.computeIfAbsent(inner, this::asReadBy).test(value, scope));
    }
    Canonical canonical = Canonical.of(args);
    if (canonical != null && value instanceof String text) {
      return readings(text, canonical)
          .flatMap(canonical.matching())
          .map(ValueKey::new)
          .anyMatch(converted(args, scope)::contains);
    }
    return converted(args, scope).contains(key);
  }

  /** A schema can list a time only as a text, which {@code any} does not read. */
  private boolean isListedAsText(Object value) {
    return !Values.isScalar(value)
        && (value instanceof TemporalAccessor || value instanceof TemporalAmount)
        && keys.contains(new ValueKey(Values.textInJson(value)));
  }

  /**
   * Returns a membership test by a schema inside a logic type, which converts nothing itself. Some
   * types have their own {@code allow} and {@code deny}, such as for ranges.
   */
  private BiPredicate<Object, Scope> asReadBy(Node inner) {
    Option<?, ?> option =
        inner.schema().type().options().stream()
            .filter(each -> each.name().equals(name()))
            .findFirst()
            .orElseThrow();
    if (option.reader() != ALLOWED && option.reader() != DENIED) {
      return asReadBy(option, inner.literals());
    }
    var own = new ValueSet(values, eitherReading, limits, false);
    return (value, scope) -> own.contains(value, inner.literals().in(scope), scope);
  }

  private <V, A> BiPredicate<Object, Scope> asReadBy(Option<V, A> option, Args literals) {
    Option.Action<V, A> action = option.action();
    A argument;
    try {
      argument = option.reader().read(values, limits);
    } catch (IllegalArgumentException forAnotherType) {
      argument = null;
    }
    if (action == null || argument == null) {
      return (value, scope) -> false;
    }
    Step rule = Step.of(action, 0);
    var args =
        new Args(literals.schema(), List.of(option), List.of(argument), Args.settings(literals));
    return (value, scope) ->
        value.equals(literals.in(scope).convert(value))
            && (rule.apply(value, args.in(scope), scope) instanceof Failure) == eitherReading;
  }

  private Stream<String> readings(String text, Canonical canonical) {
    String other = eitherReading ? canonical.otherReading().apply(text) : text;
    return other.equals(text) ? Stream.of(text) : Stream.of(text, other);
  }

  /** Returns what the schema's type makes of an entry, or null if it refuses it. */
  static @Nullable Object meaning(Object entry, Args args) {
    Canonical canonical = Canonical.of(args);
    if (canonical != null && entry instanceof String text) {
      return canonical.entry().apply(text);
    }
    try {
      Object converted = args.convert(entry);
      return converted instanceof Failure ? null : converted;
    } catch (LimitException exceeded) {
      if (exceeded.limit() == Limit.DOCUMENT_WORK) {
        throw exceeded;
      }
      // An entry past a limit matches no value. In a logic type it may be for another branch.
      return null;
    }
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

  /** Whether only allow and deny have references, so the conversion is fixed and can be cached. */
  private static boolean refersOnlyToLists(Args args) {
    return !args.type().isContextual()
        && args.schema().options().entrySet().stream()
            .filter(option -> Literals.holdsReference(option.getValue()))
            .allMatch(
                option ->
                    option.getKey().equals(CommonOptions.ALLOW.name())
                        || option.getKey().equals(CommonOptions.DENY.name()));
  }

  private Set<ValueKey> converted(Args args, Scope scope) {
    Set<ValueKey> known = converted;
    if (known != null) {
      return known;
    } else if (args.convertsAlike() || refersOnlyToLists(args)) {
      known = convert(args);
      converted = known;
      return known;
    }
    // The conversion depends on the clock or on references, so cache it per validation only.
    Object written = requireNonNullElse(args.schema().options().get(name()), args.schema());
    var recent = (Conversions) scope.state().remember(written, this, Conversions::new);
    return recent.of(args, this);
  }

  /** Caches the converted list within one validation, by the schema's other arguments. */
  private static final class Conversions {
    private static final int MAX_ENTRIES = 100_000;

    private final Map<List<?>, Set<ValueKey>> byArguments = new HashMap<>();

    synchronized Set<ValueKey> of(Args args, ValueSet list) {
      List<?> key = args.fingerprint();
      Set<ValueKey> known = byArguments.get(key);
      if (known == null) {
        WorkBudget.spend(list.limits, (long) STEPS_PER_CONVERSION * list.values.size());
        if ((long) byArguments.size() * (list.values.size() + 10) > MAX_ENTRIES) {
          byArguments.clear();
        }
        known = list.convert(args);
        byArguments.put(key, known);
      }
      return known;
    }
  }

  private Set<ValueKey> convert(Args args) {
    Canonical canonical = Canonical.of(args);
    return values.stream()
        .filter(value -> value != null && !Values.isContainer(value))
        .flatMap(
            value ->
                canonical != null && value instanceof String text
                    ? readings(text, canonical)
                    : Stream.of(value))
        .map(entry -> meaning(entry, args))
        .filter(Objects::nonNull)
        .map(ValueKey::new)
        .collect(Collectors.toSet());
  }
}
