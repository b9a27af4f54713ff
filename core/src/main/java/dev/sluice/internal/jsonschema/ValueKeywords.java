package dev.sluice.internal.jsonschema;

import dev.sluice.Dialect;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.json.JsonKind;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.json.StandardFormats;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keywords on the kind of a value, and on texts and numbers. */
final class ValueKeywords {
  private static final List<String> TYPES =
      Stream.of(JsonKind.values()).map(JsonKind::keyword).distinct().toList();

  /** Matches an escape. Group 1 is set if JavaScript would read it literally without the flag u. */
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:(u\\{|[A-Za-z&&[^bBcdDfknrsStuvwWx]])|.)", Pattern.DOTALL);

  private static final Pattern NEEDLESS_ESCAPE =
      Pattern.compile("\\\\([^\\p{Alnum}^$\\\\.*+?()\\[\\]{}|/])|\\\\.", Pattern.DOTALL);

  /** These say nothing that could be checked. */
  private static final Set<String> FORMAT_HINTS = Set.of("password", "binary");

  private static final List<String> NOTES =
      List.of(
          "format",
          "default",
          "example",
          "examples",
          "deprecated",
          "writeOnly",
          "contentMediaType",
          "contentEncoding");

  private ValueKeywords() {}

  static void type(Translation translation, Subschema argument) {
    for (Subschema name : names(argument)) {
      if (name.data() == Nothing.NULL) {
        translation.mistake(name, "type must be a text, so put null in quotes");
      } else if (!TYPES.contains(Values.text(name.data()))) {
        translation.mistake(
            name,
            "type must be one of "
                + String.join(", ", TYPES)
                + Suggestions.hint(Values.text(name.data()), TYPES));
      }
    }
    setKinds(translation.own, kinds(argument), argument);
  }

  /** Returns the kinds that an argument of {@code type} names. */
  static int kinds(Subschema argument) {
    boolean isDraft4 =
        Set.of(Dialect.DRAFT_4, Dialect.OPENAPI_3_0)
            .contains(argument.resource().vocabulary.dialect());
    return JsonKind.read(
        names(argument).stream()
            .map(
                name ->
                    isDraft4 && name.data().equals("integer")
                        ? JsonKind.PLAIN_INTEGER.label()
                        : String.valueOf(name.data()))
            .toList());
  }

  private static Collection<Subschema> names(Subschema type) {
    return type.data() instanceof List ? type.members().values() : List.of(type);
  }

  private static void setKinds(Draft draft, int kinds, Subschema place) {
    draft.set(JsonType.KINDS, JsonKind.in(kinds).stream().map(JsonKind::label).toList(), place);
  }

  static void enumeration(Translation translation, Subschema values) {
    translation.own.set(JsonType.ENUM, values.data(), values);
  }

  static void constant(Translation translation, Subschema value) {
    List<?> only = Collections.singletonList(Nothing.unwrap(value.data()));
    if (translation.own.has(JsonType.ENUM)) {
      translation.include(Draft.json(value).set(JsonType.ENUM, only, value), value);
    } else {
      translation.own.set(JsonType.ENUM, only, value);
    }
  }

  static BiConsumer<Translation, Subschema> count(Option<?, ?> option) {
    return (translation, argument) -> translation.own.set(option, count(argument), argument);
  }

  /** Clamps a count to the largest int, since nothing in memory is longer. */
  static int count(Subschema argument) {
    return (int) ((Number) argument.data()).doubleValue();
  }

  /** A bound of draft 4, which another keyword makes exclusive. */
  static BiConsumer<Translation, Subschema> bound(
      String flag, Option<?, ?> inclusive, Option<?, ?> exclusive) {
    return (translation, bound) ->
        translation.own.set(
            translation.schema.keyword(flag).isTrue() ? exclusive : inclusive, bound.data(), bound);
  }

  static void pattern(Translation translation, Subschema argument) {
    translation.own.set(
        JsonType.MATCH,
        regex(translation.translator.parser, (String) argument.data(), argument).toString(),
        argument);
  }

  /**
   * Parses a pattern with the flag u, as the standard asks. Falls back on more lenient readings,
   * since real schemas have patterns that JavaScript accepts only without that flag.
   */
  static Regex regex(SchemaParser parser, String pattern, Subschema place) {
    Limits limits = parser.limits();
    String body = pattern.isEmpty() ? "(?:)" : pattern;
    String spelledOut =
        NEEDLESS_ESCAPE
            .matcher(body)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        escape.group(1) == null
                            ? escape.group()
                            : "\\u{%x}".formatted(escape.group(1).codePointAt(0))));
    List<String> readings = new ArrayList<>(List.of("/" + body + "/u", "/" + spelledOut + "/u"));
    if (ESCAPE.matcher(body).results().allMatch(escape -> escape.group(1) == null)) {
      readings.add("/" + body + "/");
    }
    String reason = "";
    for (String reading : readings) {
      try {
        return Regex.parse(reading, limits);
      } catch (IllegalArgumentException e) {
        reason = reason.isEmpty() ? String.valueOf(e.getMessage()) : reason;
      }
    }
    parser.mistake(
        place.origin(),
        "the pattern is not usable as a regular expression of JavaScript's: " + reason);
    return Regex.parse("/(?:)/", limits);
  }

  static void format(Translation translation, Subschema argument) {
    String name = (String) argument.data();
    boolean isDemanded = argument.resource().vocabulary.assertsFormats();
    if ((!isDemanded && !translation.translator.reading.has(ReadOptions.Switch.FORMATS))
        || FORMAT_HINTS.contains(name)) {
      return;
    }
    String unknown =
        "the format "
            + Texts.quote(name)
            + ", which Sluice does not know"
            + Suggestions.hint(name, StandardFormats.NAMES);
    if (StandardFormats.NAMES.contains(name)) {
      translation.own.set(JsonType.FORMAT, name, argument);
    } else if (isDemanded) {
      translation.mistake(argument, "the meta-schema demands a check of " + unknown);
    } else {
      translation.ignore(argument, unknown);
    }
  }

  /** Keeps the annotation keywords, so that an export still has them. */
  static void notes(Translation translation) {
    Subschema schema = translation.schema;
    Draft own = translation.own;
    Map<String, @Nullable Object> notes = new LinkedHashMap<>();
    for (String keyword : NOTES) {
      boolean isChecked = keyword.equals("format") && own.has(JsonType.FORMAT);
      if (schema.keyword(keyword).exists() && !isChecked) {
        notes.put(keyword, Nothing.unwrap(schema.keyword(keyword).data()));
      }
    }
    if (!notes.isEmpty()) {
      own.set(JsonType.NOTES, notes, schema);
    }
    Object usual = notes.get("default");
    if (usual != null && translation.translator.reading.has(ReadOptions.Switch.DEFAULTS)) {
      own.set(JsonType.USUAL, usual, schema.at("default"));
    }
  }

  /** Lets null pass a schema of OpenAPI 3.0, whatever else it says. */
  static Draft orNull(Translation translation, boolean handsOn) {
    Draft own = translation.own;
    Subschema nullable = translation.schema.keyword("nullable");
    if (handsOn) {
      Draft onlyNull =
          Draft.json(nullable).set(JsonType.KINDS, List.of(JsonKind.NULL.label()), nullable);
      Draft either =
          Draft.json(translation.schema).set(JsonType.ANY_OF, List.of(onlyNull, own), nullable);
      own.move(Trait.PRESENCE::isOn, either);
      return either;
    }
    if (own.has(JsonType.KINDS)) {
      own.add(JsonType.KINDS, JsonKind.NULL.label(), nullable);
    }
    if (own.get(JsonType.ENUM) instanceof List<?> values
        && values.stream().allMatch(Objects::nonNull)) {
      own.set(
          JsonType.ENUM,
          Stream.concat(values.stream(), Stream.of((Object) null)).toList(),
          nullable);
    }
    return own;
  }
}
