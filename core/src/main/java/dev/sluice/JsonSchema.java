package dev.sluice;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Texts;
import java.util.List;
import java.util.Map;

/**
 * An immutable export to JSON Schema 2020-12, with the gaps: what the export could not express.
 *
 * @see Schema#toJsonSchema
 */
public interface JsonSchema {
  /** The side of a schema that an export describes: its input or its output. */
  enum Side {
    /**
     * The accepted input. If there are no gaps, the document accepts the same JSON values as the
     * schema.
     */
    INPUT,
    /**
     * The cleaned output. If there are no gaps, every result matches the document, and the document
     * states every check on the result.
     */
    OUTPUT
  }

  /**
   * Something that the document does not say, or does not say exactly.
   *
   * @param option the option's name, or {@code type} for the type itself
   * @param reason a sentence in English
   * @param places the schemas concerned, as JSON Pointers into {@link Schema#toData()}; empty for
   *     the root
   */
  record Gap(String option, String reason, List<String> places) {
    /** Copies the places. */
    public Gap {
      places = List.copyOf(places);
    }

    /** Returns option, reason and places on one line. */
    @Override
    public String toString() {
      String at =
          places.stream().map(place -> place.isEmpty() ? "the root" : place).collect(joining(", "));
      return Texts.escapeControls(option + ": " + reason + " At " + at);
    }
  }

  /** Returns the document as maps, lists and scalars, with its definitions in {@code $defs}. */
  Map<String, Object> document();

  /** Returns {@link #document()} as indented JSON. */
  String toJson();

  /**
   * Returns the entries for {@code components.schemas} of an OpenAPI 3.1 document: the schema under
   * this name, and each definition under {@code name.definition}.
   *
   * @throws IllegalArgumentException unless the name is made of ASCII letters, digits and ._-
   */
  Map<String, Object> toOpenApi(String name);

  /** Returns what could not be expressed. Each reason appears once, with all its places. */
  List<Gap> gaps();
}
