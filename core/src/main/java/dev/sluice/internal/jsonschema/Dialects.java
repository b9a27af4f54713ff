package dev.sluice.internal.jsonschema;

import dev.sluice.Dialect;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a document says which dialect it is in. */
final class Dialects {
  private static final Map<String, Dialect> BY_URI =
      Map.of(
          "json-schema.org/draft-04/schema", Dialect.DRAFT_4,
          "json-schema.org/draft-06/schema", Dialect.DRAFT_6,
          "json-schema.org/draft-07/schema", Dialect.DRAFT_7,
          "json-schema.org/draft/2019-09/schema", Dialect.DRAFT_2019_09,
          "json-schema.org/draft/2020-12/schema", Dialect.DRAFT_2020_12,
          "spec.openapis.org/oas/3.1/dialect/base", Dialect.OPENAPI_3_1);

  private Dialects() {}

  /** Real documents mix up http and https, and leave out the empty fragment. */
  static @Nullable Dialect named(String uri) {
    return BY_URI.get(
        uri.replaceAll("^https?://|#$", "")
            .replaceFirst(
                "/oas/3\\.[12]/dialect/\\d{4}-\\d\\d-\\d\\d$|/oas/3\\.2/dialect/base$",
                "/oas/3.1/dialect/base"));
  }

  static boolean isOpenApi(Object data) {
    return Stream.of("openapi", "swagger")
        .anyMatch(key -> Values.isScalar(Nothing.memberOrMissing(data, key)));
  }

  /** Returns the dialect of an OpenAPI document's version, or null. */
  static @Nullable Dialect ofOpenApi(Object data) {
    // YAML reads 3.0 as a number.
    String version = Values.text(Nothing.memberOrMissing(data, "openapi"));
    return version.matches("3(\\.0(\\..*)?)?")
        ? Dialect.OPENAPI_3_0
        : version.matches("3\\.[12](\\..*)?") ? Dialect.OPENAPI_3_1 : null;
  }

  static String title(Dialect dialect) {
    return switch (dialect) {
      case DRAFT_4 -> "draft 4";
      case DRAFT_6 -> "draft 6";
      case DRAFT_7 -> "draft 7";
      case DRAFT_2019_09 -> "draft 2019-09";
      case DRAFT_2020_12 -> "draft 2020-12";
      case OPENAPI_3_0 -> "OpenAPI 3.0";
      case OPENAPI_3_1 -> "OpenAPI 3.1";
    };
  }
}
