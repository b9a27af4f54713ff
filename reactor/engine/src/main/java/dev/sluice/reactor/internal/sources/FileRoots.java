package dev.sluice.reactor.internal.sources;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folders that schemas may look into. Neither {@code ..} nor a link leads out of them. */
final class FileRoots {
  private final List<Path> spelled;
  private final List<Path> real;

  FileRoots(List<Path> roots) {
    this.spelled = roots.stream().map(root -> root.toAbsolutePath().normalize()).toList();
    this.real = roots.stream().map(FileRoots::realFolder).toList();
  }

  private static Path realFolder(Path root) {
    try {
      if (Files.isDirectory(root)) {
        return root.toRealPath();
      }
      throw new IllegalArgumentException(
          "The allowed folder " + root + " is not a folder, or does not exist");
    } catch (IOException e) {
      throw new IllegalArgumentException("The allowed folder " + root + " cannot be read", e);
    }
  }

  boolean isEmpty() {
    return real.isEmpty();
  }

  /**
   * Returns the locations inside the roots that a path can refer to, without I/O. A relative path
   * is resolved against each root.
   */
  List<Path> candidates(String path) {
    try {
      return spelled.stream()
          .map(root -> root.resolve(path).normalize())
          .filter(file -> Stream.concat(spelled.stream(), real.stream()).anyMatch(file::startsWith))
          .distinct()
          .toList();
    } catch (InvalidPathException e) {
      return List.of();
    }
  }

  /** Whether a path stays inside when its links are followed, as far as it exists. Blocks. */
  boolean confines(Path path) throws IOException {
    Path existing = path;
    while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
      existing = existing.getParent();
    }
    try {
      return existing != null && real.stream().anyMatch(existing.toRealPath()::startsWith);
    } catch (FileSystemException danglingOrLooping) {
      return false;
    }
  }
}
