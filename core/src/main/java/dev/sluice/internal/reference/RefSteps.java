package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Sourced;
import dev.sluice.internal.data.Spelling;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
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
  /** A compiled step. */
  interface Transform {
    /** Returns the next value, {@link Nothing} if not found, or a {@link Failure} if unusable. */
    Object apply(Object value, Scope scope);
  }

  /** Whoever splits at line feeds wants the lines, also of a file from Windows. */
  private static final Pattern LINE_END = Pattern.compile("\\r?\\n");

  private RefSteps() {}

  // The casts are safe: Reference creates each kind of step with the matching argument type.
  @SuppressWarnings("unchecked")
  static Transform compile(RefStep step, LinkContext linking) {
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
    return Sourced.unwrap(value) instanceof List<?> list ? list : List.of(value);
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
          "there is no format " + Texts.quote(name) + Spelling.hint(name, RefStep.FORMATS));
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

  private static Object sum(Object value, Scope scope) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Object entry : entries(value)) {
      if (entry != null) {
        // A formatted number counts as what it was made of.
        Object plain = Sourced.unformatted(entry);
        Number number = Decimals.read(Sourced.unwrap(plain), scope.limits());
        if (number == null) {
          return Failure.of("type.float");
        }
        Decimals.spendOn(number, scope.work());
        sum = sum.add(Decimals.exact(number));
      }
    }
    return requireNonNull(Decimals.read(sum, scope.limits()));
  }

  private static Transform ofMap(Function<Map<?, ?>, Collection<?>> part) {
    return (value, scope) ->
        value instanceof Map<?, ?> map
            ? new ArrayList<>(part.apply(map))
            : Failure.of("type.object");
  }

  private static Transform check(Node node) {
    return (value, scope) -> {
      Object outcome = Trampoline.settleNow(node.check(value, Scope.root(scope.state())));
      if (outcome instanceof Failure failure && failure.isLast()) {
        throw WorkBudget.exceeded(scope.limits());
      }
      return outcome;
    };
  }

  private static Transform filter(Predicate<Object> test) {
    return (value, scope) ->
        entries(value).stream()
            .filter(entry -> entry != null && test.test(Sourced.unwrapAll(entry)))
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

  /** Matches an argument or an entry of one: a pattern by a search, and all else by value. */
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
        Nothing.wrap(Plain.of(function.apply(Sourced.unwrapAll(value)), scope.limits()));
  }

  private static Transform eachText(BiFunction<String, Limits, Object> change) {
    return (value, scope) -> changeTexts(value, text -> change.apply(text, scope.work()));
  }

  private static Object changeTexts(Object value, Function<String, Object> change) {
    if (value instanceof List<?> list) {
      return list.stream()
          .map(
              entry ->
                  entry == null ? null : Sourced.change(entry, each -> changeTexts(each, change)))
          .toList();
    }
    return value instanceof String text ? change.apply(text) : value;
  }
}
