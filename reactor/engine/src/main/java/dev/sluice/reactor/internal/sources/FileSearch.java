package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.types.scalar.FileQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers one question of the type {@code file}. It blocks. */
record FileSearch(FileRoots roots, FileQuery query) {
  /**
   * Returns a {@link FileQuery.Answer}, or {@link Nothing#MISSING} for a path outside the roots.
   */
  Object run() throws IOException {
    List<Path> bases = roots.candidates(query.basedir());
    if (bases.isEmpty() && !query.basedir().isEmpty()) {
      throw SourceFailure.permanent("has a basedir outside the allowed folders");
    }
    List<Path> files = new ArrayList<>();
    try {
      bases.forEach(base -> files.addAll(roots.candidates(base.resolve(query.path()).toString())));
    } catch (InvalidPathException e) {
      return Nothing.MISSING;
    }
    Path file =
        files.stream()
            .filter(each -> Files.exists(each, LinkOption.NOFOLLOW_LINKS))
            .findFirst()
            .orElse(null);
    Path found = file != null || files.isEmpty() ? null : find(bases);
    if (file == null && !files.isEmpty()) {
      file = requireNonNullElse(found, files.get(0));
    }
    if (file == null || !roots.confines(file)) {
      return Nothing.MISSING;
    }
    return new FileQuery.Answer(
        file.toString(),
        found != null,
        Files.exists(file),
        Files.isRegularFile(file),
        Files.isDirectory(file),
        Files.isSymbolicLink(file));
  }

  /** Looks below the folders to search, without following links, for a path that ends as given. */
  private @Nullable Path find(List<Path> bases) throws IOException {
    for (String folder : query.find()) {
      for (Path base : bases) {
        for (Path start : roots.candidates(base.resolve(folder).toString())) {
          Path found = Files.isDirectory(start) && roots.confines(start) ? below(start) : null;
          if (found != null) {
            return found;
          }
        }
      }
    }
    return null;
  }

  private @Nullable Path below(Path start) throws IOException {
    try (Stream<Path> all = Files.walk(start)) {
      return all.takeWhile(each -> !Thread.currentThread().isInterrupted())
          .filter(each -> start.relativize(each).endsWith(query.path()))
          .min(Comparator.comparingInt(Path::getNameCount).thenComparing(Comparator.naturalOrder()))
          .orElse(null);
    }
  }
}
