package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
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
    IOException e = requireNonNull(wrapped.getCause());
    return isClosedPipe(e)
        ? new ClosedPipeException()
        : CommandException.cannot("write " + name, e);
  }

  /** Java tells this only by a message in the system's language, so compare with a real one. */
  static boolean isClosedPipe(IOException e) {
    String message = String.valueOf(e.getMessage());
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException known) {
      if (message.equals(known.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe");
  }

  /** Whoever read the output has seen enough, as {@code head} does. */
  static final class ClosedPipeException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
