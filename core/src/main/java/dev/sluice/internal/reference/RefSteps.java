package dev.sluice.internal.reference;

import static java.util.stream.Collectors.joining;

import dev.sluice.Schema;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Spelling;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Trampoline;
import dev.sluice.internal.state.Scope;
import dev.sluice.internal.types.Patterns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The steps of references. A bad argument throws {@link IllegalArgumentException} on compiling. */
final class RefSteps {
  static final Pattern RANGES = Pattern.compile("[\\d,\\s-]*\\d[\\d,\\s-]*");

  static final RefStep KEYS =
      RefStep.of(
          "$keys",
          (value, scope) ->
              value instanceof Map<?, ?> map ? new ArrayList<>(map.keySet()) : unusable());

  static final RefStep VALUES =
      RefStep.of(
          "$values",
          (value, scope) ->
              value instanceof Map<?, ?> map ? new ArrayList<>(map.values()) : unusable());

  static final RefStep TRIM = RefStep.of("$trim", (value, scope) -> eachText(value, Texts::trim));

  static final List<String> FORMATS = List.of("json", "yaml", "xml", "csv", "auto");

  private RefSteps() {}

  static RefStep path(String path) {
    // The prefix keeps a key such as "3" or "$x" from being read back as another kind of step.
    String written = path.matches("[A-Za-z_*].*|\\./.*") ? path : "./" + path;
    return new RefStep(
        () -> written,
        linking -> {
          FieldPath parsed = FieldPath.parse(path);
          Documents.warmUp(Format.YAML);
          Documents.warmUp(Format.XML);
          return (value, scope) ->
              parsed.find(value instanceof String text ? read(text, null, scope) : value, 0);
        });
  }

  static RefStep parse(String name) {
    return new RefStep(
        () -> "$" + name,
        linking -> {
          if (!FORMATS.contains(name)) {
            throw new IllegalArgumentException(
                "there is no format " + Texts.quote(name) + Spelling.hint(name, FORMATS));
          }
          Format format =
              name.equals("auto") ? null : Format.valueOf(name.toUpperCase(Locale.ROOT));
          (format == null ? List.of(Format.YAML, Format.XML, Format.CSV) : List.of(format))
              .forEach(Documents::warmUp);
          return (value, scope) -> value instanceof String text ? read(text, format, scope) : value;
        });
  }

  private static Object read(String text, @Nullable Format format, Scope scope) {
    return Nothing.wrap(
        format == null
            ? Documents.readAuto(text, scope.limits())
            : Documents.read(text, format, scope.limits()));
  }

  static RefStep lines(String ranges) {
    return new RefStep(() -> ranges, linking -> LineRanges.parse(ranges));
  }

  static RefStep split(String separator) {
    return new RefStep(
        () -> "%" + RefWriter.quote(separator),
        linking -> {
          Regex regex = Patterns.literalOrRegex(separator, linking.limits());
          return (value, scope) -> eachText(value, regex::split);
        });
  }

  static RefStep match(String pattern) {
    return new RefStep(
        () ->
            Regex.isDelimited(pattern)
                ? pattern
                : "/" + pattern.replaceAll("(?<!\\\\)/", "\\\\/") + "/",
        linking -> {
          Regex regex = Regex.parse(pattern, linking.limits());
          return (value, scope) -> {
            List<String> matches = regex.match(Values.text(value));
            if (matches.isEmpty()) {
              return Nothing.MISSING;
            }
            return matches.size() > 1 || regex.flags().contains("g")
                ? matches
                : Nothing.wrap(matches.get(0));
          };
        });
  }

  static RefStep join(String separator) {
    return RefStep.of(
        "$join " + RefWriter.quote(separator),
        (value, scope) -> entries(value).stream().map(Values::text).collect(joining(separator)));
  }

  static RefStep check(Schema schema) {
    return new RefStep(
        () -> RefWriter.inline(schema),
        linking -> {
          Node node = linking.compile(schema);
          return (value, scope) ->
              Trampoline.settleNow(node.check(value, new Scope(scope.state(), null, 0, 0)));
        });
  }

  static RefStep filter(Predicate<Object> test) {
    return RefStep.of(
        null,
        (value, scope) -> entries(value).stream().filter(Objects::nonNull).filter(test).toList());
  }

  static RefStep exclude(List<Object> unwanted) {
    Set<ValueKey> keys =
        unwanted.stream().map(Literals::freeze).map(ValueKey::new).collect(Collectors.toSet());
    return RefStep.of(
        null,
        (value, scope) -> {
          if (value instanceof Map<?, ?> map) {
            Map<?, ?> rest = new LinkedHashMap<>(map);
            rest.keySet().removeIf(key -> keys.contains(new ValueKey(key)));
            return rest;
          }
          return entries(value).stream()
              .filter(entry -> !keys.contains(new ValueKey(entry)))
              .toList();
        });
  }

  static RefStep map(Function<Object, ? extends @Nullable Object> function) {
    return RefStep.of(
        null, (value, scope) -> Nothing.wrap(Plain.of(function.apply(value), scope.limits())));
  }

  static List<?> entries(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private static Object eachText(Object value, Function<String, Object> change) {
    if (value instanceof List<?> list) {
      return list.stream().map(entry -> entry == null ? null : eachText(entry, change)).toList();
    }
    return value instanceof String text ? change.apply(text) : value;
  }

  private static Failure unusable() {
    return Failure.of("type.object");
  }
}
