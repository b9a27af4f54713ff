package dev.sluice.servicetests.internal;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.reactor.internal.fetch.FetchException;
import dev.sluice.reactor.internal.fetch.Response;
import dev.sluice.servicetests.ResponseFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses the body of a response. */
final class ResponseData {
  private ResponseData() {}

  /** Returns the format that the options name, or else the content type; text if neither does. */
  static ResponseFormat format(Response response, CallOptions options) {
    String type = response.contentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    ResponseFormat declared =
        switch (type.substring(Math.max(type.indexOf('/'), type.lastIndexOf('+')) + 1)) {
          case "json", "x-json" -> ResponseFormat.JSON;
          case "yaml", "x-yaml", "yml" -> ResponseFormat.YAML;
          case "xml" -> ResponseFormat.XML;
          case "csv", "x-csv", "tab-separated-values" -> ResponseFormat.CSV;
          default -> ResponseFormat.TEXT;
        };
    return options.format().orElse(declared);
  }

  /**
   * Returns the body as plain values. An empty one is an empty text, no rows, or no value.
   *
   * @throws FetchException if the body cannot be unpacked
   * @throws MalformedException if it is not in the format
   * @throws LimitException if it is past a limit
   */
  static @Nullable Object parse(Response response, ResponseFormat format, Limits limits) {
    String text = response.text();
    return switch (format) {
      case TEXT -> text;
      case CSV -> text.isBlank() ? List.of() : Documents.read(text, Format.CSV, limits);
      case JSON, YAML, XML ->
          text.isBlank() ? null : Documents.read(text, Format.valueOf(format.name()), limits);
    };
  }
}
