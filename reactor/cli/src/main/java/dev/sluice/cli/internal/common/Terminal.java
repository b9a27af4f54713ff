package dev.sluice.cli.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A command's standard streams. Text is UTF-8 whatever the platform's charset, and is buffered.
 *
 * @param showsProgress whether a person watches standard error while standard output goes elsewhere
 */
public record Terminal(InputStream in, OutputStream out, PrintWriter err, boolean showsProgress) {
  /** Bypasses {@code System.out}, which hides a closed pipe and a full disk. */
  public static Terminal system() {
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new PrintWriter(new StandardError(), false, UTF_8),
        isTty(2) && !isTty(1));
  }

  /** Flushes standard error, whose writer hides failures, and ends the command if it had any. */
  public static void flush(PrintWriter err) {
    if (err.checkError()) {
      throw new CommandException("cannot write to standard error");
    }
  }

  /** Writes a whole text to standard output. It is no error if its reader has gone away. */
  public void print(String text) {
    try {
      out.write(text.getBytes(UTF_8));
      out.flush();
    } catch (IOException e) {
      if (!isClosedPipe(e)) {
        throw CommandException.cannot("write the output", e);
      }
    }
  }

  /**
   * Whether the exception means a broken pipe. Java reveals that only through a localized message,
   * so this provokes a real broken pipe and compares the messages.
   */
  public static boolean isClosedPipe(IOException e) {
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

  /**
   * Whether the file descriptor is a terminal. Java has no API to ask this of a single stream, so
   * it works on Linux only.
   */
  private static boolean isTty(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }

  /** After {@code 2>&1 | head}, a closed pipe means only that the output's reader has gone away. */
  private static final class StandardError extends FileOutputStream {
    private boolean isUnread;

    StandardError() {
      super(FileDescriptor.err);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      try {
        if (!isUnread) {
          super.write(bytes, from, length);
        }
      } catch (IOException e) {
        isUnread =
            isClosedPipe(e) && Files.isSameFile(Path.of("/dev/stdout"), Path.of("/dev/stderr"));
        if (!isUnread) {
          throw e;
        }
      }
    }
  }
}
