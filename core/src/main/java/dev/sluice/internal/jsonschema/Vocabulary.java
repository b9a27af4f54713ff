package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Dialect;
import dev.sluice.internal.files.SchemaParser;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keywords in force: those of a dialect, or the subset that a custom meta-schema picks. */
record Vocabulary(Dialect dialect, Map<String, Keyword> keywords, boolean assertsFormats) {
  private static final Pattern STANDARD =
      Pattern.compile(
          "https://json-schema\\.org/draft/[\\d-]+/vocab/(.+)|https://spec\\.openapis\\.org/oas/3\\.1/vocab/base");

  static Vocabulary of(Dialect dialect) {
    return of(dialect, name -> true, false);
  }

  /** Returns what the {@code $vocabulary} of a meta-schema declares. */
  static Vocabulary declared(Dialect dialect, Subschema declaration, SchemaParser parser) {
    Set<String> names = new HashSet<>(Set.of("core"));
    declaration
        .members()
        .forEach(
            (uri, isRequired) -> {
              Matcher standard = STANDARD.matcher(uri);
              if (standard.matches()) {
                names.add(requireNonNullElse(standard.group(1), "core"));
              } else if (isRequired.isTrue()) {
                parser.mistake(
                    isRequired.origin(),
                    "this vocabulary is required, and Sluice does not know it");
              }
            });
    if (dialect == Dialect.DRAFT_2019_09 && names.contains("applicator")) {
      names.add("unevaluated");
    }
    return of(
        dialect,
        names::contains,
        names.contains("format-assertion")
            || declaration.at("https://json-schema.org/draft/2019-09/vocab/format").isTrue());
  }

  private static Vocabulary of(Dialect dialect, Predicate<String> takes, boolean assertsFormats) {
    Map<String, Keyword> keywords = new LinkedHashMap<>();
    KeywordTable.ROWS.stream()
        .filter(row -> row.dialects().contains(dialect) && takes.test(row.vocabulary()))
        .forEach(row -> keywords.put(row.name(), row));
    return new Vocabulary(dialect, keywords, assertsFormats);
  }

  /** Whether {@code $ref} stands for its whole schema, as it did before 2019. */
  boolean refReplacesSiblings() {
    return !KeywordTable.SINCE_2019.contains(dialect);
  }
}
