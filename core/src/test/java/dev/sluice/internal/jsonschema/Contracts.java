package dev.sluice.internal.jsonschema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Dialect;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;

/** Schemas and values in YAML, and what a check says of them. */
final class Contracts {
  static final JsonSchemaOptions LATEST =
      JsonSchemaOptions.defaults().dialect(Dialect.DRAFT_2020_12);

  private Contracts() {}

  static Schema parse(JsonSchemaOptions options, String yaml) {
    return Schemas.loader().with(options).parse(yaml);
  }

  /** Returns the result as JSON with single quotes, or each violation's path and code. */
  static String outcome(Schema schema, String yaml) {
    Checker checker = Checker.of(schema);
    Object value = Documents.read(yaml, Format.YAML, Limits.defaults());
    Result result = checker.check(value);
    assertThat(checker.checkJson(Json.write(value).getBytes(UTF_8))).isEqualTo(result);
    return result.isValid()
        ? Json.write(result.value()).replace('"', '\'')
        : result.violations().stream()
            .map(each -> each.path() + ":" + each.code())
            .collect(joining(" "));
  }
}
