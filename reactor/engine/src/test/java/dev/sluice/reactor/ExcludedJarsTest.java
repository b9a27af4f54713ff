package dev.sluice.reactor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** Runs without all the jars that docs/start/dependencies.md says can be excluded. */
class ExcludedJarsTest {
  private static final Pattern EXCLUDED =
      Pattern.compile("netty|caffeine|natty|antlr|handlebars|commons-|toml|snakeyaml|micrometer");

  @Test
  void lookupsAndStreamsWorkAndWhatCannotIsRefusedAtCompileTime() throws IOException {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> !EXCLUDED.matcher(Path.of(jar).getFileName().toString()).find())
            .collect(joining(File.pathSeparator));

    assertThat(FreshJvm.run(classPath, Slim.class, List.of()).lines())
        .contains(
            "[valid, invalid [/id: must exist]]",
            "Reading dates needs io.github.natty-parser:natty on the class path",
            "Reading templates needs com.github.jknack:handlebars on the class path",
            "Asking source \"http\" needs io.projectreactor.netty:reactor-netty-http on the class path",
            "Asking the name server needs io.projectreactor.netty:reactor-netty-http on the class path");
  }

  static final class Slim {
    private Slim() {}

    public static void main(String[] arguments) {
      Schema schema =
          Schemas.object()
              .key("id", Schemas.integer().foundIn("ids"))
              .key("mail", Schemas.email().defaultValue("a@b.test"))
              .key("site", Schemas.url().optional());
      Validator validator =
          Sluice.builder().lookup("ids", ids -> Flux.just(7)).build().compile(schema);
      System.out.println(
          Flux.just(Map.of("id", 7), Map.of("id", 8))
              .transform(validator.results())
              .collectList()
              .block());
      for (Schema needy :
          List.of(
              Schemas.datetime(),
              Schemas.handlebars(),
              Schemas.integer().max(Schemas.ref("http://127.0.0.1/max | 9")),
              Schemas.email().checkServer())) {
        try {
          Sluice.builder().allowHosts("127.0.0.1").build().compile(needy);
        } catch (NoClassDefFoundError missing) {
          System.out.println(missing.getMessage());
        }
      }
    }
  }
}
