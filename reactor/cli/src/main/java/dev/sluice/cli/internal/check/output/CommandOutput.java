package dev.sluice.cli.internal.check.output;

import dev.sluice.cli.internal.check.input.Input;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.Terminal;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A buffered stream whose failures end the command. */
public final class CommandOutput {
  private final String name;
  private final OutputStream out;

  CommandOutput(String name, OutputStream out) {
    this.name = name;
    this.out = new BufferedOutputStream(out, Input.CHUNK);
  }

  void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Returns this outlet as a stream that cannot close it. */
  OutputStream unclosed() {
    return new OutputStream() {
      @Override
      public void write(int one) {
        CommandOutput.this.write(new byte[] {(byte) one});
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        CommandOutput.this.write(Arrays.copyOfRange(bytes, from, from + length));
      }
    };
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private static RuntimeException failure(String name, IOException cause) {
    return Terminal.isClosedPipe(cause)
        ? new ClosedPipeException()
        : CommandException.cannot("write " + name, cause);
  }

  /** Signals that the reader of the output has closed the pipe, as {@code head} does. */
  public static final class ClosedPipeException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
