package dev.sluice.reactor.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Encoding;
import dev.sluice.internal.format.TextDecoder;
import dev.sluice.reactor.http.ProblemException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The header {@code Content-Type}.
 *
 * @param name such as {@code application/json}, in lower case; empty without the header
 * @param charset the declared one, or null
 */
public record ContentType(String name, @Nullable Charset charset) {
  public static final String FORM = "application/x-www-form-urlencoded";
  public static final String JSON = "application/json";
  public static final String NDJSON = "application/x-ndjson";

  private static final Set<String> LINES =
      Set.of(NDJSON, "application/ndjson", "application/jsonl", "application/stream+json");
  private static final String CHARSET = "charset=";

  /**
   * Reads the header of a message.
   *
   * @throws ProblemException if the charset is unknown
   */
  static ContentType of(HttpMessage message) {
    String[] parts =
        requireNonNullElse(message.header("Content-Type"), "")
            .toLowerCase(Locale.ROOT)
            .split(";", -1);
    Charset charset = null;
    for (int i = 1; i < parts.length; i++) {
      String parameter = parts[i].strip();
      if (parameter.startsWith(CHARSET)) {
        charset = charset(parameter.substring(CHARSET.length()).replace("\"", ""));
      }
    }
    return new ContentType(parts[0].strip(), charset);
  }

  boolean isAbsent() {
    return name.isEmpty();
  }

  boolean isJson() {
    return name.equals(JSON)
        || (name.startsWith("application/") && name.endsWith("+json") && !isLines());
  }

  public boolean isLines() {
    return LINES.contains(name);
  }

  /**
   * Converts a body to UTF-8. A byte-order mark overrides the declared charset.
   *
   * @throws MalformedException at the first bytes that the encoding does not have
   */
  byte[] toUtf8(byte[] body) {
    Encoding evident = Encoding.detect(body, body.length);
    if (evident != null && (evident.markLength() > 0 || charset == null)) {
      return TextDecoder.decode(body, evident.charset()).getBytes(UTF_8);
    }
    return charset == null || charset.equals(UTF_8)
        ? body
        : TextDecoder.decode(body, charset).getBytes(UTF_8);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw Problems.unsupported("The charset is not supported. Use UTF-8.");
    }
  }
}
