package dev.sluice.cli.internal.check.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What {@code --format} can name, with the file extensions that stand for it. */
enum InputFormat {
  JSON("json", "geojson"),
  NDJSON("ndjson", "jsonl"),
  SSE("sse"),
  CSV("csv", "tsv"),
  YAML("yaml", "yml"),
  XML("xml"),
  TOML("toml"),
  PROPERTIES("properties");

  private final String extension;
  private final String otherExtension;

  InputFormat(String extension) {
    this(extension, extension);
  }

  InputFormat(String extension, String otherExtension) {
    this.extension = extension;
    this.otherExtension = otherExtension;
  }

  static Optional<InputFormat> byExtension(String extension) {
    return Arrays.stream(values())
        .filter(format -> List.of(format.extension, format.otherExtension).contains(extension))
        .findFirst();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
