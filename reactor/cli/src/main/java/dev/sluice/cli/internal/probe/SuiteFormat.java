package dev.sluice.cli.internal.probe;

import static dev.sluice.Schemas.any;
import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.interval;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.percent;
import static dev.sluice.Schemas.string;

import dev.sluice.types.ObjectSchema;

/** The schemas of the parts of a suite file. */
final class SuiteFormat {
  /** Request options, which the defaults, a check, a target and the flags can all hold. */
  static final ObjectSchema REQUEST =
      object()
          .allowedKeys()
          .key("method", string().optional())
          .key("headers", object().optional().entries(string().makeString()))
          .key("query", object().optional().entries(array().toArray().item(string().makeString())))
          .key("body", string().optional())
          .key("json", any().optional())
          .key("user", string().optional())
          .key("password", string().optional().secret())
          .key("bearer", string().optional().secret())
          .key(
              "expectStatus",
              array().optional().split(",").toArray().min(1).item(integer().min(200).max(599)))
          .key("trustStore", string().optional())
          .key("trustStorePassword", string().optional().secret())
          .key(
              "parseAs",
              string().optional().lowerCase().allow("json", "yaml", "xml", "csv", "text"))
          .key(
              "timeout",
              interval()
                  .optional()
                  .unit("s")
                  .min("1ms")
                  .max("1d")
                  .message("must be a time from 1ms to 1d, such as 10s"))
          .key(
              "warnAt",
              percent()
                  .optional()
                  .greater(0)
                  .max(1)
                  .message("must be a share of the time-out, such as 50%"))
          .with("password", "user")
          .with("trustStorePassword", "trustStore")
          .without("json", "body")
          .without("bearer", "user");

  static final ObjectSchema TARGET = REQUEST.key("url", string());

  static final ObjectSchema CHECK =
      REQUEST
          .key("name", string().makeString().trim().minLength(1))
          .key("path", string().defaultValue(""))
          .key("schema", any())
          .key("targets", object().minLength(1));

  static final ObjectSchema SUITE =
      object()
          .allowedKeys()
          .key("version", integer().optional().allow(1))
          .key("defaults", object().optional())
          .key("checks", array().min(1));

  private SuiteFormat() {}
}
