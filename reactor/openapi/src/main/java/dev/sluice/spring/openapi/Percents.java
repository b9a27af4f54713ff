package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/**
 * Decodes the parts of a URI as Spring does, so that the filter checks the text that a handler
 * gets.
 */
final class Percents {
  private static final Pattern SEPARATOR = Pattern.compile("(?i)%(?=2C|3B|3D|25)(..)");

  private Percents() {}

  /** Throws {@link IllegalArgumentException} for a broken escape. */
  static String ofPath(String raw) {
    return raw.indexOf('%') < 0 ? raw : UriUtils.decode(raw, UTF_8);
  }

  /** Like {@link #ofPath}, with a plus for a space. */
  static String ofQuery(String raw, Charset charset) {
    return URLDecoder.decode(raw, charset);
  }

  static String exceptSeparators(String raw) {
    return raw.indexOf('%') < 0
        ? raw
        : ofPath(
            SEPARATOR
                .matcher(raw)
                .replaceAll(escape -> "%25" + escape.group(1).toUpperCase(Locale.ROOT)));
  }

  /** Returns the values of a query or form by their names. The values stay encoded. */
  static Map<String, List<String>> pairs(@Nullable String raw, Charset charset) {
    Map<String, List<String>> pairs = new LinkedHashMap<>();
    for (String pair : raw == null ? new String[0] : raw.split("&", -1)) {
      // Spring ignores equals signs before a name.
      String[] parts = pair.replaceFirst("^=+", "").split("=", 2);
      if (!parts[0].isEmpty()) {
        pairs
            .computeIfAbsent(ofQuery(parts[0], charset), unused -> new ArrayList<>())
            .add(parts.length > 1 ? parts[1] : "");
      }
    }
    return pairs;
  }
}
