package dev.sluice.cli.internal.check.output;

import dev.sluice.Result;
import dev.sluice.cli.internal.check.input.Entry;
import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.check.input.InputFormat;
import dev.sluice.reactor.records.CsvOptions;
import java.io.OutputStream;
import java.util.List;

/** Where the valid records go. */
public interface Output extends AutoCloseable {
  /** What {@code --output} can name. */
  enum Form {
    JSON,
    INPUT,
    CSV
  }

  /** {@code keys} are those that the schema declares. */
  static Output of(Form form, OutputStream out, List<String> keys) {
    var bytes = new CommandOutput("the output", out);
    return switch (form) {
      case JSON -> new JsonOutput(bytes);
      case INPUT -> new OriginalOutput(bytes);
      case CSV -> new CsvOutput(bytes, keys);
    };
  }

  default void begin(Input input, InputFormat format, boolean isMarked) {}

  default void header(Input input, CsvOptions.Header header) {}

  /**
   * Does the costly part of writing a record, on any thread.
   *
   * @return the action that writes the record, to be run in input order on the command's thread
   */
  Runnable prepare(Entry entry, Result result);

  void flush();

  @Override
  default void close() {
    flush();
  }
}
