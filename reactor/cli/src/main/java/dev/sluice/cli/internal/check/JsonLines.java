package dev.sluice.cli.internal.check;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.common.CommandException;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;

/** Writes one JSON value a line, in UTF-8. */
final class JsonLines {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .rootValueSeparator("")
          .streamWriteConstraints(
              StreamWriteConstraints.builder().maxNestingDepth(Integer.MAX_VALUE).build())
          .build();

  private final String name;
  private final JsonGenerator json;

  JsonLines(String name, OutputStream out) {
    this.name = name;
    this.json =
        FACTORY.createGenerator(
            ObjectWriteContext.empty(), new BufferedOutputStream(out, Input.CHUNK));
  }

  /** Lets {@code value} write one value, and ends the line. */
  void write(Consumer<JsonGenerator> value) {
    try {
      value.accept(json);
      json.writeRaw('\n');
    } catch (JacksonIOException e) {
      throw failure(e);
    }
  }

  void flush() {
    try {
      json.flush();
    } catch (JacksonIOException e) {
      throw failure(e);
    }
  }

  private RuntimeException failure(JacksonIOException wrapped) {
    return CommandException.cannot("write " + name, requireNonNull(wrapped.getCause()));
  }
}
