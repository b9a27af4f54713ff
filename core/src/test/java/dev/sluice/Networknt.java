package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.internal.data.Json;
import java.util.List;

/** Another implementation of JSON Schema, as a judge of exported documents. */
final class Networknt {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  /** The library has this one on its class path. */
  private static final com.networknt.schema.Schema META =
      REGISTRY.getSchema(SchemaLocation.of("https://json-schema.org/draft/2020-12/schema"));

  private final com.networknt.schema.Schema schema;

  /** Fails unless the document is valid JSON Schema. */
  Networknt(String document) {
    assertThat(META.validate(document, InputFormat.JSON)).as(document).isEmpty();
    schema = REGISTRY.getSchema(document, InputFormat.JSON);
  }

  List<?> errors(Object value) {
    return schema.validate(Json.write(value), InputFormat.JSON);
  }

  boolean accepts(Object value) {
    return errors(value).isEmpty();
  }
}
