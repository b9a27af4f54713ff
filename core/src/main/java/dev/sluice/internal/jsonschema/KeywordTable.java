package dev.sluice.internal.jsonschema;

import static dev.sluice.Dialect.DRAFT_2019_09;
import static dev.sluice.Dialect.DRAFT_2020_12;
import static dev.sluice.Dialect.DRAFT_4;
import static dev.sluice.Dialect.DRAFT_6;
import static dev.sluice.Dialect.DRAFT_7;
import static dev.sluice.Dialect.OPENAPI_3_0;
import static dev.sluice.Dialect.OPENAPI_3_1;
import static dev.sluice.internal.jsonschema.Keyword.Form.ANY;
import static dev.sluice.internal.jsonschema.Keyword.Form.COUNT;
import static dev.sluice.internal.jsonschema.Keyword.Form.FLAG;
import static dev.sluice.internal.jsonschema.Keyword.Form.LIST;
import static dev.sluice.internal.jsonschema.Keyword.Form.MAP;
import static dev.sluice.internal.jsonschema.Keyword.Form.NAMES;
import static dev.sluice.internal.jsonschema.Keyword.Form.NUMBER;
import static dev.sluice.internal.jsonschema.Keyword.Form.SCHEMA;
import static dev.sluice.internal.jsonschema.Keyword.Form.SCHEMAS;
import static dev.sluice.internal.jsonschema.Keyword.Form.SCHEMAS_BY_NAME;
import static dev.sluice.internal.jsonschema.Keyword.Form.SCHEMA_OR_LIST;
import static dev.sluice.internal.jsonschema.Keyword.Form.TEXT;

import dev.sluice.Dialect;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.spi.Option;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The keywords of every dialect, in the order in which they are applied. A keyword whose meaning
 * has changed has two rows.
 */
final class KeywordTable {
  private static final String CORE = "core";
  private static final String APPLICATOR = "applicator";
  private static final String UNEVALUATED = "unevaluated";
  private static final String VALIDATION = "validation";
  private static final String META_DATA = "meta-data";

  private static final Set<Dialect> ALL = EnumSet.allOf(Dialect.class);
  private static final Set<Dialect> LIKE_4 = EnumSet.of(DRAFT_4, OPENAPI_3_0);
  private static final Set<Dialect> SINCE_6 =
      EnumSet.of(DRAFT_6, DRAFT_7, DRAFT_2019_09, DRAFT_2020_12, OPENAPI_3_1);
  private static final Set<Dialect> SINCE_7 =
      EnumSet.of(DRAFT_7, DRAFT_2019_09, DRAFT_2020_12, OPENAPI_3_1);
  static final Set<Dialect> SINCE_2019 = EnumSet.of(DRAFT_2019_09, DRAFT_2020_12, OPENAPI_3_1);
  static final Set<Dialect> SINCE_2020 = EnumSet.of(DRAFT_2020_12, OPENAPI_3_1);
  private static final Set<Dialect> UNTIL_2019 =
      EnumSet.of(DRAFT_4, DRAFT_6, DRAFT_7, DRAFT_2019_09, OPENAPI_3_0);
  private static final Set<Dialect> ONLY_2019 = EnumSet.of(DRAFT_2019_09);
  private static final Set<Dialect> OPENAPI = EnumSet.of(OPENAPI_3_0, OPENAPI_3_1);

  /** A no-op, for a keyword that the index or another keyword handles. */
  static final BiConsumer<Translation, Subschema> READ_ELSEWHERE = (translation, argument) -> {};

  static final List<Keyword> ROWS =
      List.of(
          new Keyword("$schema", CORE, ALL, TEXT, READ_ELSEWHERE),
          new Keyword("id", CORE, EnumSet.of(DRAFT_4), TEXT, READ_ELSEWHERE),
          new Keyword("$id", CORE, SINCE_6, TEXT, READ_ELSEWHERE),
          new Keyword("$anchor", CORE, SINCE_2019, TEXT, READ_ELSEWHERE),
          new Keyword("$recursiveAnchor", CORE, ONLY_2019, FLAG, READ_ELSEWHERE),
          new Keyword("$dynamicAnchor", CORE, SINCE_2020, TEXT, READ_ELSEWHERE),
          new Keyword("definitions", CORE, ALL, SCHEMAS_BY_NAME, READ_ELSEWHERE),
          new Keyword("$defs", CORE, ALL, SCHEMAS_BY_NAME, READ_ELSEWHERE),
          new Keyword("title", META_DATA, ALL, TEXT, as(CommonOptions.TITLE)),
          new Keyword("description", META_DATA, ALL, TEXT, as(CommonOptions.DESCRIPTION)),
          new Keyword("default", META_DATA, ALL, ANY, READ_ELSEWHERE),
          new Keyword("readOnly", META_DATA, OPENAPI, FLAG, READ_ELSEWHERE),
          new Keyword("writeOnly", META_DATA, OPENAPI, FLAG, READ_ELSEWHERE),
          new Keyword("nullable", VALIDATION, EnumSet.of(OPENAPI_3_0), FLAG, READ_ELSEWHERE),
          new Keyword("type", VALIDATION, ALL, ANY, ValueKeywords::type),
          new Keyword("enum", VALIDATION, ALL, LIST, ValueKeywords::enumeration),
          new Keyword("const", VALIDATION, SINCE_6, ANY, ValueKeywords::constant),
          new Keyword(
              "minLength", VALIDATION, ALL, COUNT, ValueKeywords.count(JsonType.MIN_LENGTH)),
          new Keyword(
              "maxLength", VALIDATION, ALL, COUNT, ValueKeywords.count(JsonType.MAX_LENGTH)),
          new Keyword("pattern", VALIDATION, ALL, TEXT, ValueKeywords::pattern),
          new Keyword("format", CORE, ALL, TEXT, ValueKeywords::format),
          new Keyword(
              "minimum",
              VALIDATION,
              LIKE_4,
              NUMBER,
              ValueKeywords.bound("exclusiveMinimum", JsonType.MIN, JsonType.GREATER)),
          new Keyword(
              "maximum",
              VALIDATION,
              LIKE_4,
              NUMBER,
              ValueKeywords.bound("exclusiveMaximum", JsonType.MAX, JsonType.LESS)),
          new Keyword("exclusiveMinimum", VALIDATION, LIKE_4, FLAG, READ_ELSEWHERE),
          new Keyword("exclusiveMaximum", VALIDATION, LIKE_4, FLAG, READ_ELSEWHERE),
          new Keyword("minimum", VALIDATION, SINCE_6, NUMBER, as(JsonType.MIN)),
          new Keyword("maximum", VALIDATION, SINCE_6, NUMBER, as(JsonType.MAX)),
          new Keyword("exclusiveMinimum", VALIDATION, SINCE_6, NUMBER, as(JsonType.GREATER)),
          new Keyword("exclusiveMaximum", VALIDATION, SINCE_6, NUMBER, as(JsonType.LESS)),
          new Keyword("multipleOf", VALIDATION, ALL, NUMBER, as(JsonType.MULTIPLE_OF)),
          new Keyword("$ref", CORE, ALL, TEXT, LogicKeywords::reference),
          new Keyword("$recursiveRef", CORE, ONLY_2019, TEXT, LogicKeywords::reference),
          new Keyword("$dynamicRef", CORE, SINCE_2020, TEXT, LogicKeywords::reference),
          new Keyword("allOf", APPLICATOR, ALL, SCHEMAS, LogicKeywords::allOf),
          new Keyword("properties", APPLICATOR, ALL, SCHEMAS_BY_NAME, ObjectKeywords::properties),
          new Keyword(
              "patternProperties",
              APPLICATOR,
              ALL,
              SCHEMAS_BY_NAME,
              ObjectKeywords::patternProperties),
          new Keyword(
              "additionalProperties",
              APPLICATOR,
              ALL,
              SCHEMA,
              ObjectKeywords::additionalProperties),
          new Keyword("propertyNames", APPLICATOR, SINCE_6, SCHEMA, ObjectKeywords::propertyNames),
          new Keyword("minProperties", VALIDATION, ALL, COUNT, ObjectKeywords::minProperties),
          new Keyword("maxProperties", VALIDATION, ALL, COUNT, ObjectKeywords::maxProperties),
          new Keyword("required", VALIDATION, ALL, NAMES, ObjectKeywords::required),
          // The later drafts' own meta-schemas keep this keyword for documents that still have it.
          new Keyword(
              "dependencies", APPLICATOR, ALL, SCHEMAS_BY_NAME, ObjectKeywords::dependencies),
          new Keyword(
              "dependentRequired", VALIDATION, SINCE_2019, MAP, ObjectKeywords::dependentRequired),
          new Keyword(
              "dependentSchemas",
              APPLICATOR,
              SINCE_2019,
              SCHEMAS_BY_NAME,
              ObjectKeywords::dependentSchemas),
          new Keyword("items", APPLICATOR, UNTIL_2019, SCHEMA_OR_LIST, ArrayKeywords::items),
          new Keyword(
              "additionalItems", APPLICATOR, UNTIL_2019, SCHEMA, ArrayKeywords::additionalItems),
          new Keyword("prefixItems", APPLICATOR, SINCE_2020, SCHEMAS, ArrayKeywords::items),
          new Keyword("items", APPLICATOR, SINCE_2020, SCHEMA, ArrayKeywords::items),
          new Keyword("uniqueItems", VALIDATION, ALL, FLAG, ArrayKeywords::uniqueItems),
          new Keyword("minItems", VALIDATION, ALL, COUNT, ArrayKeywords::minItems),
          new Keyword("maxItems", VALIDATION, ALL, COUNT, ArrayKeywords::maxItems),
          new Keyword("contains", APPLICATOR, SINCE_6, SCHEMA, ArrayKeywords::contains),
          new Keyword("minContains", VALIDATION, SINCE_2019, COUNT, READ_ELSEWHERE),
          new Keyword("maxContains", VALIDATION, SINCE_2019, COUNT, READ_ELSEWHERE),
          new Keyword("anyOf", APPLICATOR, ALL, SCHEMAS, LogicKeywords.choice(JsonType.ANY_OF)),
          new Keyword("oneOf", APPLICATOR, ALL, SCHEMAS, LogicKeywords.choice(JsonType.ONE_OF)),
          new Keyword("discriminator", APPLICATOR, OPENAPI, MAP, Subtypes::requireKey),
          new Keyword("not", APPLICATOR, ALL, SCHEMA, LogicKeywords::not),
          new Keyword("if", APPLICATOR, SINCE_7, SCHEMA, LogicKeywords::condition),
          new Keyword("then", APPLICATOR, SINCE_7, SCHEMA, READ_ELSEWHERE),
          new Keyword("else", APPLICATOR, SINCE_7, SCHEMA, READ_ELSEWHERE),
          new Keyword(
              "unevaluatedProperties",
              UNEVALUATED,
              SINCE_2019,
              SCHEMA,
              ObjectKeywords::unevaluated),
          new Keyword(
              "unevaluatedItems", UNEVALUATED, SINCE_2019, SCHEMA, ArrayKeywords::unevaluated),
          new Keyword(Extension.NAME, CORE, ALL, MAP, Extension::apply));

  private KeywordTable() {}

  private static BiConsumer<Translation, Subschema> as(Option<?, ?> option) {
    return (translation, argument) -> translation.own.set(option, argument.data(), argument);
  }
}
