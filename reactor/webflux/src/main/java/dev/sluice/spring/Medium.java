package dev.sluice.spring;

/** Where a value comes from. A schema from a class or from OpenAPI differs with it. */
enum Medium {
  JSON,
  /** A query or a form. */
  TEXT,
  /** The JSON of another server's response. */
  RESPONSE
}
