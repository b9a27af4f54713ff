package dev.sluice;

/** A version of JSON Schema, or of the schemas in OpenAPI. */
public enum Dialect {
  /** JSON Schema draft 4. */
  DRAFT_4,
  /** JSON Schema draft 6. */
  DRAFT_6,
  /** JSON Schema draft 7. */
  DRAFT_7,
  /** JSON Schema 2019-09. */
  DRAFT_2019_09,
  /** JSON Schema 2020-12. */
  DRAFT_2020_12,
  /** The schemas of OpenAPI 3.0, which have {@code nullable}. */
  OPENAPI_3_0,
  /** The schemas of OpenAPI 3.1. */
  OPENAPI_3_1
}
