package dev.sluice.cli.internal.check.input;

import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.format.Document;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A document that was read whole, or a part of one.
 *
 * @param pointer where the part is in the document
 */
record DocumentEntry(
    long index,
    Carrier carrier,
    @Nullable Object value,
    Document document,
    String pointer,
    Optional<Original> original)
    implements Entry {

  /** Stands for a file that could not be read as a document. */
  static DocumentEntry broken(RuntimeException cause, Original original) {
    Carrier failing =
        () -> {
          throw cause;
        };
    return new DocumentEntry(
        0, failing, null, new Document(null, Map.of()), "", Optional.of(original));
  }

  @Override
  public long line() {
    return lineOf("");
  }

  @Override
  public long lineOf(String path) {
    return document.line(pointer + path);
  }

  /**
   * Returns 0: the whole document is in memory anyway, so holding this entry costs nothing more.
   */
  @Override
  public long size() {
    return 0;
  }
}
