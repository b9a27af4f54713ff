package dev.sluice.cli.internal.check.input;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What {@code --format} can name, with the file extensions that stand for it. */
public enum InputFormat {
  JSON("json", "geojson"),
  NDJSON("ndjson"),
  JSONL("jsonl"),
  SSE("sse"),
  CSV("csv"),
  TSV("tsv"),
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

  /** Whether an input is read whole. */
  public boolean isDocument() {
    return compareTo(YAML) >= 0;
  }

  public boolean isTable() {
    return this == CSV || this == TSV;
  }

  /** Whether it has no numbers or booleans of its own. */
  public boolean hasOnlyTexts() {
    return isTable() || this == XML || this == PROPERTIES;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
