package dev.sluice.cli.internal.check.input;

import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.reactor.records.CsvOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin that says how inputs are read. */
public final class InputOptions {
  @Option(
      names = {"-f", "--format"},
      paramLabel = "FORMAT",
      description = "One of ${COMPLETION-CANDIDATES}. Default: by extension, else by content.")
  private @Nullable InputFormat format;

  @Option(names = "--records", description = "Checks each entry of a top-level array as a record.")
  private boolean records;

  @Option(
      names = "--records-at",
      paramLabel = "POINTER",
      description = "Checks each entry of the array at a place such as /data/items as a record.")
  private @Nullable String recordsAt;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = CharsetParser.class,
      description = "The inputs' encoding. Default: UTF-8, UTF-16 or UTF-32, else Windows-1252.")
  private @Nullable Charset charset;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between CSV cells, or 'tab'. Default: detected.")
  private @Nullable String delimiter;

  @Option(
      names = "--header-line",
      paramLabel = "N",
      description = "The line of the CSV header. Default: detected.")
  private @Nullable Integer headerLine;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The columns of CSV without a header.")
  private @Nullable List<String> columns;

  @Option(
      names = "--quote",
      paramLabel = "CHAR",
      description = "The character that encloses a CSV cell, or 'none'.")
  private @Nullable String quote;

  /** Returns the options for a file whose format is detected, and whose arrays hold records. */
  public static InputOptions ofRecords() {
    var options = new InputOptions();
    options.records = true;
    return options;
  }

  /** The format that the options or the input's name give. */
  Optional<InputFormat> formatOf(Input input) {
    return Optional.ofNullable(format)
        .or(() -> InputFormat.byExtension(input.extension()))
        .or(() -> Optional.of(InputFormat.CSV).filter(csv -> columns != null || quote != null));
  }

  /** Returns the pointer to the records, or null. */
  @Nullable String recordsAt() {
    return recordsAt == null || recordsAt.isEmpty() || recordsAt.startsWith("/")
        ? recordsAt
        : "/" + recordsAt;
  }

  /** Refuses the options that a format would have to ignore. */
  void requireFit(InputFormat used, Input input) {
    if (recordsAt != null && (used.isTable() || used == InputFormat.SSE)) {
      throw new CommandException(
          "--records-at does not apply to " + input.name() + ", which is " + used);
    }
  }

  public boolean records() {
    return records || recordsAt != null;
  }

  Optional<Charset> charset() {
    return Optional.ofNullable(charset);
  }

  /** A file named .tsv may have any delimiter, while {@code -f tsv} means tabs. */
  CsvOptions csv(List<String> keys) {
    try {
      CsvOptions options = CsvOptions.defaults().keys(keys);
      options = format == InputFormat.TSV ? options.delimiter('\t') : options;
      options = delimiter == null ? options : options.delimiter(character(delimiter));
      options = quote == null ? options : quoting(options, quote);
      options =
          columns == null ? options : options.columns(columns.stream().map(String::strip).toList());
      return headerLine == null ? options : options.headerLine(headerLine);
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()));
    }
  }

  private static CsvOptions quoting(CsvOptions options, String quote) {
    if (quote.equals("none")) {
      return options.noQuote();
    }
    if (quote.length() != 1) {
      throw new CommandException("--quote takes one character, or 'none'");
    }
    return options.quote(quote.charAt(0));
  }

  private static char character(String delimiter) {
    if (delimiter.equals("tab") || delimiter.equals("\\t")) {
      return '\t';
    }
    if (delimiter.length() != 1) {
      throw new CommandException("--delimiter takes one character, or 'tab'");
    }
    return delimiter.charAt(0);
  }

  static final class CharsetParser implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException("expected an encoding such as UTF-8 or ISO-8859-15");
      }
    }
  }
}
