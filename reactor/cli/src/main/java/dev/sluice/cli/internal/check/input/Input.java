package dev.sluice.cli.internal.check.input;

import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.internal.format.StrictGzipInputStream;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A file to be checked, where the name {@code -} stands for standard input. */
public record Input(Path path) {
  private static final Input STANDARD = new Input(Path.of("-"));
  public static final int CHUNK = 1 << 16;

  /** Returns the inputs of a command, having made sure that they can be read. */
  public static List<Input> all(List<String> names) {
    List<Input> inputs =
        names.isEmpty() ? List.of(STANDARD) : names.stream().map(Input::named).toList();
    inputs.forEach(Input::requireReadable);
    return inputs;
  }

  private static Input named(String name) {
    try {
      return new Input(Path.of(name));
    } catch (InvalidPathException e) {
      throw new CommandException(
          "cannot read " + name + ": no file can have that name here; is LANG a UTF-8 locale?");
    }
  }

  public String name() {
    return equals(STANDARD) ? "stdin" : path.toString();
  }

  /** The path of this input in the file system, so that it can be compared with other files. */
  public Path location() {
    return equals(STANDARD) ? Path.of("/dev/stdin") : path;
  }

  /** The end of the name in lower case, before any {@code .gz}. */
  String extension() {
    String name = name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  /**
   * Fails for an unreadable path before any output is written. It does not open the file, because
   * opening and closing a named pipe would end it.
   */
  private void requireReadable() {
    if (equals(STANDARD)) {
      return;
    }
    if (Files.isDirectory(path)) {
      throw new CommandException("cannot read " + name() + ": it is a folder");
    }
    try {
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
    } catch (IOException e) {
      throw CommandException.cannot("read " + name(), e);
    }
  }

  /**
   * Opens the content, unpacked if it is gzip. The stream supports marks, and runs {@code pause}
   * before a read that may block.
   */
  InputStream open(InputStream standardInput, Runnable pause) throws IOException {
    InputStream raw = equals(STANDARD) ? standardInput : new FileInputStream(path.toFile());
    var in =
        new BufferedInputStream(
            new FilterInputStream(raw) {
              @Override
              public int read(byte[] bytes, int offset, int length) throws IOException {
                if (available() == 0) {
                  pause.run();
                }
                return super.read(bytes, offset, length);
              }
            },
            CHUNK);
    try {
      InputStream content =
          Signatures.isGzip(in)
              ? new BufferedInputStream(new StrictGzipInputStream(in), CHUNK)
              : in;
      Signatures.requireText(content);
      return content;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }
}
