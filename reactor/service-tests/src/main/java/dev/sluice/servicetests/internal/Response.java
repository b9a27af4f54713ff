package dev.sluice.servicetests.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import dev.sluice.internal.format.TextDecoder;
import dev.sluice.servicetests.ResponseFormat;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One response, read to its end. */
final class Response {
  private final HttpResponseStatus status;
  private final HttpHeaders headers;
  private final byte[] body;

  Response(HttpResponseStatus status, HttpHeaders headers, byte[] body) {
    this.status = status;
    this.headers = headers;
    this.body = body;
  }

  HttpResponseStatus status() {
    return status;
  }

  HttpHeaders headers() {
    return headers;
  }

  int size() {
    return body.length;
  }

  /** Returns the format that the content type names; text if it names none. */
  ResponseFormat declaredFormat() {
    String type = contentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    return switch (type.substring(Math.max(type.indexOf('/'), type.lastIndexOf('+')) + 1)) {
      case "json", "x-json" -> ResponseFormat.JSON;
      case "yaml", "x-yaml", "yml" -> ResponseFormat.YAML;
      case "xml" -> ResponseFormat.XML;
      case "csv", "x-csv", "tab-separated-values" -> ResponseFormat.CSV;
      default -> ResponseFormat.TEXT;
    };
  }

  /**
   * Returns the body as plain values. An empty one is an empty text, no rows, or no value.
   *
   * @throws MalformedException if the body is not in the format
   * @throws LimitException if it is past a limit
   */
  @Nullable Object parse(ResponseFormat format, Limits limits) {
    Charset declared = HttpUtil.getCharset(contentType().replace("\"", ""), null);
    String text =
        declared == null
            ? TextDecoder.decode(body, guess -> {})
            : TextDecoder.decode(body, declared);
    return switch (format) {
      case TEXT -> text;
      case CSV -> text.isBlank() ? List.of() : Documents.read(text, Format.CSV, limits);
      case JSON, YAML, XML ->
          text.isBlank() ? null : Documents.read(text, Format.valueOf(format.name()), limits);
    };
  }

  /** Returns the body for a log, whatever bytes it has. */
  String lenientText() {
    return new String(body, UTF_8);
  }

  private String contentType() {
    return headers.get("Content-Type", "");
  }
}
