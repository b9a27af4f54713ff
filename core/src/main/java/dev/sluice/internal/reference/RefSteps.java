package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.model.RefStep;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trampoline;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the steps of references. A bad argument throws {@link IllegalArgumentException}. */
final class RefSteps {
  interface Transform {
    /** Returns the next value, {@link Nothing} if not found, or a {@link Failure} if unusable. */
    Object apply(Object value, Scope scope);
  }

  /** A line feed as the separator also matches Windows line endings. */
  private static final Pattern LINE_END = Pattern.compile("\\r?\\n");

  private RefSteps() {}

  static Transform compile(RefStep step, LinkContext linking) {
    Transform transform = ofKind(step, linking);
    return (value, scope) -> {
      Object seen = seenBy(step.kind(), value);
      Object result = transform.apply(seen, scope);
      return result == seen ? value : result;
    };
  }

  /** Steps that work on strings see a field's output. All others see its value. */
  private static Object seenBy(RefStep.Kind kind, Object value) {
    Object plain = Views.plain(value);
    return switch (kind) {
      case PARSE, SPLIT, MATCH, TRIM -> Views.texts(value);
      case LINES, JOIN -> Values.isContainer(plain) ? plain : Views.texts(value);
      case PATH -> plain instanceof String ? plain : value;
      case KEYS, VALUES, COUNT, SUM, FILTER, EXCLUDE -> Values.isContainer(plain) ? plain : value;
      case CHECK, MAP -> value;
    };
  }

  // The casts are safe: Reference creates each kind of step with the matching argument type.
  @SuppressWarnings("unchecked")
  private static Transform ofKind(RefStep step, LinkContext linking) {
    Object argument = step.argument();
    return switch (step.kind()) {
      case PATH -> path(FieldPath.parse((String) argument));
      case PARSE -> parse((String) argument);
      case LINES -> LineRanges.parse((String) argument);
      case SPLIT ->
          eachText(
              Patterns.literalOrRegex(argument.equals("\n") ? LINE_END : argument, linking.limits())
                  ::split);
      case MATCH -> match(Regex.parse((String) argument, linking.limits()));
      case JOIN -> join((String) argument);
      case KEYS -> ofMap(Map::keySet);
      case VALUES -> ofMap(Map::values);
      case SUM -> RefSteps::sum;
      case COUNT ->
          (value, scope) ->
              (long) (value instanceof Map<?, ?> map ? map.size() : entries(value).size());
      case TRIM -> eachText((text, work) -> Texts.trim(text));
      case CHECK -> check(linking.compile((Schema) argument));
      case FILTER -> filter((Predicate<Object>) argument);
      case EXCLUDE -> exclude((List<?>) argument, linking.limits());
      case MAP -> map((Function<Object, ? extends @Nullable Object>) argument);
    };
  }

  /** Returns the entries of a list. Any other value counts as a list of one. */
  static List<?> entries(Object value) {
    return Views.plain(value) instanceof List<?> list ? list : List.of(value);
  }

  private static Transform path(FieldPath path) {
    Documents.warmUp(Format.YAML);
    Documents.warmUp(Format.XML);
    return (value, scope) ->
        PathSearch.find(path, value instanceof String text ? read(text, null, scope) : value, 0);
  }

  private static Transform parse(String name) {
    if (!RefStep.FORMATS.contains(name)) {
      throw new IllegalArgumentException(
          "there is no format " + Texts.quote(name) + Suggestions.hint(name, RefStep.FORMATS));
    }
    Format format = name.equals("auto") ? null : Format.valueOf(name.toUpperCase(Locale.ROOT));
    (format == null ? List.of(Format.YAML, Format.XML, Format.CSV) : List.of(format))
        .forEach(Documents::warmUp);
    return (value, scope) -> value instanceof String text ? read(text, format, scope) : value;
  }

  private static Object read(String text, @Nullable Format format, Scope scope) {
    return Nothing.wrap(
        format == null
            ? Documents.readAuto(text, scope.limits())
            : Documents.read(text, format, scope.limits()));
  }

  private static Transform match(Regex regex) {
    return (value, scope) -> {
      List<String> matches = regex.match(Values.text(value), scope.work());
      if (matches.isEmpty()) {
        return Nothing.MISSING;
      }
      return matches.size() > 1 || regex.flags().contains("g")
          ? matches
          : Nothing.wrap(matches.get(0));
    };
  }

  private static Transform join(String separator) {
    return (value, scope) -> entries(value).stream().map(Values::text).collect(joining(separator));
  }

  /** A sum has a unit if all its entries have one, and takes the finest of them. */
  private static Object sum(Object value, Scope scope) {
    List<?> entries = entries(value).stream().filter(Objects::nonNull).toList();
    Object converted = total(entries, scope);
    boolean converts = entries.stream().anyMatch(RefSteps::isConverted);
    Object given = converts ? total(Values.asList(Views.beforeOutput(entries)), scope) : converted;
    return !converts || converted instanceof Failure
        ? converted
        : new Typed.Converted(converted, given);
  }

  private static boolean isConverted(Object entry) {
    return entry instanceof Typed typed
        && (typed instanceof Typed.Converted || isConverted(typed.value()));
  }

  private static Object total(List<?> entries, Scope scope) {
    BigDecimal sum = BigDecimal.ZERO;
    Set<Optional<Unit>> units = new HashSet<>();
    for (Object entry : Values.asList(Views.inCommonUnits(Views.keys(entries)))) {
      Number number = Decimals.read(Views.plain(requireNonNull(entry)), scope.limits());
      if (number == null) {
        return Failure.of("type.float");
      }
      Decimals.spendOn(number, scope.work());
      sum = sum.add(Decimals.exact(number));
      units.add(Optional.ofNullable(Views.measured(entry)).map(Typed.Measured::unit));
    }
    if (units.stream().filter(Optional::isPresent).count() > 1) {
      return Failure.of("type.float");
    }
    Number total = requireNonNull(Decimals.read(sum, scope.limits()));
    Optional<Unit> unit = units.size() == 1 ? units.iterator().next() : Optional.empty();
    return unit.<Object>map(common -> new Typed.Measured(total, common)).orElse(total);
  }

  private static Transform ofMap(Function<Map<?, ?>, Collection<?>> part) {
    return (value, scope) ->
        value instanceof Map<?, ?> map
            ? new ArrayList<>(part.apply(map))
            : Failure.of("type.object");
  }

  private static Transform check(Node node) {
    return (value, scope) -> {
      Object outcome =
          Trampoline.settleNow(
              node.check(value, Scope.root(scope.state()).with(Scope.CONDITION, true)));
      if (outcome instanceof Failure failure && failure.isLast()) {
        throw WorkBudget.exceeded(scope.limits());
      }
      return outcome;
    };
  }

  private static Transform filter(Predicate<Object> test) {
    return (value, scope) ->
        entries(value).stream()
            .filter(entry -> entry != null && test.test(Views.allPlain(entry)))
            .toList();
  }

  private static Transform exclude(List<?> arguments, Limits limits) {
    BiPredicate<@Nullable Object, Limits> among = among(arguments, limits);
    return (value, scope) -> {
      Predicate<@Nullable Object> unwanted = entry -> among.test(entry, scope.work());
      if (value instanceof Map<?, ?> map) {
        Map<?, ?> rest = new LinkedHashMap<>(map);
        rest.keySet().removeIf(unwanted);
        return rest;
      }
      return entries(value).stream().filter(unwanted.negate()).toList();
    };
  }

  /** Tests against the arguments and their entries: patterns by search, all others by equality. */
  private static BiPredicate<@Nullable Object, Limits> among(List<?> arguments, Limits limits) {
    if (Literals.holdsReference(Literals.freeze(arguments))) {
      throw new IllegalArgumentException("exclude takes values and patterns, but no reference");
    }
    Set<ValueKey> values = new HashSet<>();
    List<Regex> patterns = new ArrayList<>();
    for (Object argument : arguments) {
      Stream<?> entries = argument instanceof Collection<?> all ? all.stream() : Stream.empty();
      for (Object each : Stream.concat(Stream.of(argument), entries).toList()) {
        if (each instanceof Pattern) {
          patterns.add(Patterns.literalOrRegex(each, limits));
        } else {
          values.add(new ValueKey(each == null ? null : Literals.freeze(each)));
        }
      }
    }
    return (entry, work) ->
        values.contains(new ValueKey(entry))
            || (entry != null
                && !Values.isContainer(entry)
                && patterns.stream().anyMatch(pattern -> pattern.test(Values.text(entry), work)));
  }

  private static Transform map(Function<Object, ? extends @Nullable Object> function) {
    return (value, scope) ->
        Nothing.wrap(Plain.of(function.apply(Views.allPlain(value)), scope.limits()));
  }

  private static Transform eachText(BiFunction<String, Limits, Object> change) {
    return (value, scope) -> changeTexts(value, text -> change.apply(text, scope.work()));
  }

  private static Object changeTexts(Object value, Function<String, Object> change) {
    if (value instanceof List<?> list) {
      return list.stream().map(entry -> entry == null ? null : changeTexts(entry, change)).toList();
    }
    return value instanceof String text ? change.apply(text) : value;
  }
}
