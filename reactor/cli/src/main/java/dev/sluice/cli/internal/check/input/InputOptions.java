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

  /** The format that the option or the input's name gives. */
  Optional<InputFormat> formatOf(Input input) {
    return Optional.ofNullable(format).or(() -> InputFormat.byExtension(input.extension()));
  }

  public boolean records() {
    return records;
  }

  Optional<Charset> charset() {
    return Optional.ofNullable(charset);
  }

  CsvOptions csv(List<String> keys) {
    try {
      CsvOptions options = CsvOptions.defaults().keys(keys);
      options = delimiter == null ? options : options.delimiter(character(delimiter));
      return headerLine == null ? options : options.headerLine(headerLine);
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()));
    }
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
