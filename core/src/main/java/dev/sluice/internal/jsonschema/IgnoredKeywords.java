package dev.sluice.internal.jsonschema;

import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The standard ignores unknown keywords. This warns where one was clearly meant as a check. */
final class IgnoredKeywords {
  private static final Set<String> ANNOTATIONS =
      Set.of("title", "description", "default", "id", "$id", "$schema", "definitions", "$defs");
  private static final Set<String> CHECKS =
      KeywordTable.ROWS.stream()
          .map(Keyword::name)
          .filter(name -> !ANNOTATIONS.contains(name))
          .collect(Collectors.toSet());
  private static final Set<String> OF_SLUICE =
      Set.of(
          "keys",
          "entries",
          "optional",
          "min",
          "max",
          "match",
          "values",
          "trim",
          "check",
          "foundIn",
          "absentFrom",
          "loadFrom");

  private IgnoredKeywords() {}

  static void note(Translation translation) {
    Subschema schema = translation.schema;
    Vocabulary vocabulary = schema.resource().vocabulary;
    String dialect = Dialects.title(vocabulary.dialect());
    for (String name : Values.asMap(schema.data()).keySet()) {
      String reason =
          vocabulary.keywords().containsKey(name)
              ? (schema.isHiddenByRef(name) && CHECKS.contains(name)
                  ? "as " + dialect + " does with all beside $ref"
                  : null)
              : whyUnknown(name, dialect);
      if (reason != null) {
        translation.ignore(schema.at(name), Texts.quote(name) + ", " + reason);
      }
    }
  }

  private static @Nullable String whyUnknown(String name, String dialect) {
    if (OF_SLUICE.contains(name)) {
      return "which counts only inside " + Extension.NAME;
    } else if (name.equals("readOnly") || name.equals("writeOnly")) {
      return null;
    } else if (CHECKS.contains(name)) {
      return "which is not in force in " + dialect;
    }
    String hint =
        name.length() < 5 || ANNOTATIONS.contains(name)
            ? ""
            : Suggestions.hint(
                name,
                CHECKS.stream()
                    .filter(check -> Math.abs(check.length() - name.length()) < 2)
                    .toList());
    return hint.isEmpty() ? null : "which is no keyword" + hint;
  }
}
