package dev.sluice.spring.openapi;

import dev.sluice.Dialect;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Compiles the schemas of a contract, and gathers what is wrong with it and what cannot be checked.
 */
final class ContractSchemas {
  private static final Pattern CLEANING =
      Pattern.compile(
          "trim|(lower|upper)Case|replace|crop|pad.*|strip.*|remove.*|round|sanitize|default|normalize.*|toUnit|format|sort|filter|loadFrom");

  private final Sluice sluice;
  private final JsonSchemaOptions.ReadOnly readOnly;
  private final Set<Mistake> mistakes = new LinkedHashSet<>();
  private final Set<Mistake> gaps = new LinkedHashSet<>();
  private final Map<Schema, Validator> compiled = new HashMap<>();
  private JsonSchemaOptions options;

  ContractSchemas(Sluice sluice, JsonSchemaOptions options, JsonSchemaOptions.ReadOnly readOnly) {
    this.sluice = sluice;
    this.options = options;
    this.readOnly = readOnly;
  }

  /**
   * Sets the dialect for all schemas, since a file that the contract refers to does not declare
   * one.
   */
  void dialect(Dialect ofContract) {
    options = options.dialect(ofContract);
  }

  boolean dropsReadOnly() {
    return readOnly == JsonSchemaOptions.ReadOnly.DROP;
  }

  Validator ofJson(ApiNode schema) {
    return compile(load(schema, options));
  }

  /**
   * Loads the schema of a form or parameter. These cannot be rewritten, so a read-only key is
   * rejected instead of dropped.
   */
  Schema ofTexts(ApiNode schema) {
    return load(
        schema,
        options
            .readTexts(true)
            .readOnly(dropsReadOnly() ? JsonSchemaOptions.ReadOnly.REFUSE : readOnly));
  }

  Validator compile(Schema schema) {
    return compiled.computeIfAbsent(schema, sluice::compile);
  }

  /**
   * Reads one part of the contract, and collects its errors so that the other parts are still read.
   */
  void attempt(ApiNode place, Runnable reading) {
    try {
      reading.run();
    } catch (SchemaException wrong) {
      wrong
          .mistakes()
          .forEach(
              each -> mistakes.add(each.file() == null ? place.mistake(each.message()) : each));
    }
  }

  /** Warns of options that change a value, since the handler receives the value as it was sent. */
  void noteCleaning(ApiNode place) {
    place
        .at("x-sluice")
        .members()
        .forEach(
            (name, option) -> {
              if (CLEANING.matcher(name).matches()) {
                cannotCheck(
                    option,
                    "what " + name + " changes, since the handler gets the value as it was sent");
              }
            });
    place.members().values().forEach(this::noteCleaning);
  }

  /**
   * Warns of unknown keys, since a misspelt key would silently disable a check. {@code known} is a
   * space-separated list.
   */
  void noteUnknownKeys(ApiNode place, String known) {
    List<String> keys = List.of((known + " $ref summary description example examples").split(" "));
    place
        .members()
        .forEach(
            (key, value) -> {
              if (!keys.contains(key) && !key.startsWith("x-")) {
                cannotCheck(value, "the key " + key + ", which OpenAPI does not have here");
              }
            });
  }

  void cannotCheck(ApiNode place, String what) {
    gaps.add(place.mistake("not checked: " + what));
  }

  List<Mistake> mistakes() {
    return List.copyOf(mistakes);
  }

  List<Mistake> gaps() {
    return List.copyOf(gaps);
  }

  private Schema load(ApiNode place, JsonSchemaOptions how) {
    Schema schema = place.files().document(place.file()).schema(place.pointer(), how);
    gaps.addAll(place.files().loader().warnings(schema));
    return schema;
  }
}
