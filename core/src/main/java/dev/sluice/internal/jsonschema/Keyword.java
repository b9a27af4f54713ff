package dev.sluice.internal.jsonschema;

import dev.sluice.Dialect;
import dev.sluice.internal.data.Decimals;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * One row of {@link KeywordTable}.
 *
 * @param vocabulary the last segment of its vocabulary's URI in 2020-12
 * @param meaning adds what the keyword means to the translation of its schema
 */
record Keyword(
    String name,
    String vocabulary,
    Set<Dialect> dialects,
    Form form,
    BiConsumer<Translation, Subschema> meaning) {
  /** What an argument must be. */
  enum Form {
    ANY("", argument -> true),
    TEXT("a text", String.class::isInstance),
    FLAG("true or false", Boolean.class::isInstance),
    NUMBER("a number", Number.class::isInstance),
    COUNT(
        "a whole number that is not negative",
        argument ->
            argument instanceof Number number
                && Decimals.isFinite(number)
                && Decimals.isWhole(Decimals.exact(number))
                && number.doubleValue() >= 0),
    LIST("a list", List.class::isInstance),
    MAP("an object", Map.class::isInstance),
    NAMES(
        "a list of texts",
        argument ->
            argument instanceof List<?> list && list.stream().allMatch(String.class::isInstance)),
    SCHEMA("a schema", Form::isSchema),
    SCHEMAS(
        "a list of at least one schema",
        argument -> argument instanceof List<?> list && !list.isEmpty()),
    SCHEMA_OR_LIST(
        "a schema or a list of schemas",
        argument -> argument instanceof List || isSchema(argument)),
    SCHEMAS_BY_NAME("an object of schemas", Map.class::isInstance);

    final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The tests have no state.
    private final Predicate<Object> test;

    Form(String description, Predicate<Object> test) {
      this.description = description;
      this.test = test;
    }

    boolean admits(Object argument) {
      return test.test(argument);
    }

    static boolean isSchema(Object data) {
      return data instanceof Map || data instanceof Boolean;
    }

    /** Returns the schemas in an argument of this form. */
    Collection<Subschema> schemasIn(Subschema argument) {
      return switch (this) {
        case SCHEMA -> List.of(argument);
        case SCHEMA_OR_LIST ->
            argument.data() instanceof List ? argument.members().values() : List.of(argument);
        case SCHEMAS, SCHEMAS_BY_NAME -> argument.members().values();
        default -> List.of();
      };
    }
  }
}
