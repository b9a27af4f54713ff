package dev.sluice.spring;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The code blocks of the manual's pages. */
final class Pages {
  private Pages() {}

  static List<String> blocks(String page, String language) {
    try {
      return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
          .matcher(Files.readString(Path.of("../../docs", page)))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String block(String page, String language) {
    return block(page, language, "");
  }

  static String block(String page, String language, String start) {
    return blocks(page, language).stream()
        .filter(code -> code.startsWith(start))
        .findFirst()
        .orElseThrow();
  }
}
