package dev.sluice.cli.internal.common;

import dev.sluice.CouldNotCheckException;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Texts;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.zip.ZipException;

/** Ends a command with one line that its user can act on, and with no stack trace. */
public final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CommandException(String message) {
    super(Texts.escapeControls(message));
  }

  /** Creates the exception for an action, such as "read orders.csv", that failed. */
  public static CommandException cannot(String action, IOException cause) {
    return new CommandException("cannot " + action + ": " + reason(cause));
  }

  /** Returns what to tell the user, or nothing if the failure is a bug. */
  public static Optional<String> explain(Throwable failure) {
    if (failure instanceof CommandException || failure instanceof SchemaException) {
      return Optional.ofNullable(failure.getMessage());
    }
    if (failure instanceof CouldNotCheckException) {
      return Optional.ofNullable(failure.getMessage()).map(Texts::escapeControls);
    }
    if (failure instanceof OutOfMemoryError) {
      return Optional.of(
          "a record does not fit in memory, beside any keys that --unique keeps;"
              + " raise java's -Xmx, or lower --limit DOCUMENT_SIZE");
    }
    return Optional.empty();
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof EOFException || e instanceof ZipException) {
      return "the gzip data is damaged or cut off";
    }
    return String.valueOf(
        e instanceof FileSystemException file ? file.getReason() : e.getMessage());
  }
}
