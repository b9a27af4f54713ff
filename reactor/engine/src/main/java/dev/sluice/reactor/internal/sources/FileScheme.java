package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.model.Address;
import dev.sluice.internal.types.scalar.FileQuery;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Files inside the allowed folders, for references and for the type {@code file}. */
final class FileScheme implements Scheme {
  private static final String HOW = "allow a folder with allowFiles or --allow-file";

  private final FileRoots roots;

  FileScheme(FileRoots roots) {
    this.roots = roots;
  }

  @Override
  public @Nullable String refusal(Address address) {
    return candidates(address).isEmpty() ? address + " is not enabled; " + HOW : null;
  }

  @Nullable String refusalOfType() {
    return roots.isEmpty() ? "the file source is not enabled; " + HOW : null;
  }

  @Override
  public Mono<?> read(Address address, int maxBytes) {
    boolean placesPath =
        address.parts().stream()
            .anyMatch(
                part ->
                    part.placed()
                        && (part.text().isEmpty()
                            || part.text().contains("/")
                            || part.text().contains("\\")));
    return placesPath || Scheme.placesDots(address)
        ? Mono.empty()
        : Scheme.blocking(() -> first(candidates(address), maxBytes));
  }

  Mono<Object> answer(FileQuery query) {
    return Scheme.blocking(() -> new FileSearch(roots, query).run());
  }

  private List<Path> candidates(Address address) {
    return roots.candidates(address.render(UnaryOperator.identity()));
  }

  private @Nullable String first(List<Path> candidates, int maxBytes) throws IOException {
    for (Path file : candidates) {
      if (!roots.confines(file)) {
        throw SourceFailure.permanent("leads out of the allowed folders");
      }
      if (Files.isRegularFile(file)) {
        try (InputStream in = Files.newInputStream(file.toRealPath(), LinkOption.NOFOLLOW_LINKS)) {
          return Scheme.text(Scheme.readAll(in, maxBytes));
        }
      }
      if (Files.exists(file)) {
        throw SourceFailure.permanent("is not a regular file");
      }
    }
    return null;
  }
}
