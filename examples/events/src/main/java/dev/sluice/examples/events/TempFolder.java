package dev.sluice.examples.events;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** A folder that is deleted on closing. */
record TempFolder(Path path) implements AutoCloseable {
  static TempFolder create() throws IOException {
    return new TempFolder(Files.createTempDirectory("sluice-events-"));
  }

  @Override
  public void close() throws IOException {
    Utils.delete(path.toFile());
  }
}
