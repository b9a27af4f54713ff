package dev.sluice.reactor;

import dev.sluice.Limits;
import dev.sluice.internal.format.Documents;
import dev.sluice.internal.format.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import reactor.core.publisher.Flux;

/** An engine with one of everything that an option can ask for, all of it local. */
final class Application implements AutoCloseable {
  private final LocalNameServer nameServer = new LocalNameServer();
  private final Path folder;

  Application(Path folder) throws IOException {
    this.folder = folder.toRealPath();
    Files.writeString(Files.createDirectories(folder.resolve("sub")).resolve("a.txt"), "");
  }

  Sluice.Builder builder() {
    return Sluice.builder()
        .clock(Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC))
        .rule("never", value -> false)
        .transform("zero", Object.class, value -> 0)
        .lookup("nothing", keys -> Flux.empty())
        .lookup("everything", Flux::fromIterable)
        .lookup("noPair", Pair.class, keys -> Flux.empty())
        .loader("empty", Object.class, keys -> Flux.empty(), row -> row)
        .allowFiles(folder)
        .nameServer(nameServer.address())
        .policy(SourcePolicy.defaults().timeout(Duration.ofSeconds(30)));
  }

  /** Makes a text the same on every machine. */
  String withoutFolder(String text) {
    return text.replace(folder.toString(), "ROOT");
  }

  static Object yaml(String text) {
    return Documents.read(text, Format.YAML, Limits.defaults());
  }

  @Override
  public void close() {
    nameServer.close();
  }

  record Pair(Object scope, Object key) {}
}
