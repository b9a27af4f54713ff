package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static dev.sluice.reactor.Watchdogs.await;
import static dev.sluice.reactor.Watchdogs.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** Variables, files, commands and a user's own scheme. */
@ExtendWith(Watchdogs.class)
@DisabledOnOs(OS.WINDOWS)
class LocalSourcesTest {
  @TempDir Path folder;
  private Path root;
  private Sluice.Builder sluice;

  @BeforeEach
  void layOutFiles() throws IOException {
    root = Files.createDirectories(folder.resolve("root/sub")).getParent();
    Files.writeString(root.resolve("sub/limits.yaml"), "\uFEFFmax: 5\r\n");
    Files.writeString(root.resolve("word"), "hello\n");
    Files.writeString(folder.resolve("private"), "s3cr3t");
    Files.createSymbolicLink(root.resolve("out"), folder.resolve("private"));
    Files.createSymbolicLink(root.resolve("up"), folder);
    Files.createSymbolicLink(root.resolve("in"), root.resolve("word"));
    sluice =
        Sluice.builder()
            .allowFiles(root)
            .allowEnv("PAT*", "SLUICE_UNSET")
            .allowCommands("printf", "false", "sleep", "yes")
            .policy(SourcePolicy.defaults().timeout(Duration.ofSeconds(30)));
  }

  private Object read(String reference, String placed) {
    return await(
            sluice
                .build()
                .compile(any().defaultValue(ref(reference)))
                .apply(null, Map.of("v", placed)))
        .value();
  }

  private Object read(String reference) {
    return read(reference, "");
  }

  private Object path(Schema schema, String path) {
    Result result = await(sluice.build().compile(schema).apply(path));
    return result.isValid() ? result.value() : result.violations().get(0).message();
  }

  @Test
  void aPackedFileIsNoText() throws IOException {
    try (var out = new GZIPOutputStream(Files.newOutputStream(root.resolve("denied")))) {
      out.write("spam".getBytes(UTF_8));
    }
    assertThatThrownBy(() -> read("file://denied"))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("is compressed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"env://PATH", "file:///etc/hostname", "cmd://date", "https://127.0.0.1/"})
  void everyOutsideSourceIsOffByDefault(String reference) {
    assertThatThrownBy(() -> Sluice.create().compile(string().values(ref(reference))))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("is not enabled");
  }

  @Test
  void readsOnlyAllowedVariables() {
    assertThat(read("env://SLUICE_UNSET | env://PATH")).isEqualTo(System.getenv("PATH"));
    assertThat(read("env://<<<context://v>>> | none", "HOME")).isEqualTo("none");
    assertThatThrownBy(() -> read("env://HOME")).isInstanceOf(SchemaException.class);
    assertThatThrownBy(() -> read("env://SLUICE_UNSET"))
        .hasMessage("Could not check: env://SLUICE_UNSET was not found");
  }

  @Test
  void readsFilesInsideTheRoots() {
    assertThat(read("file://sub/limits.yaml#max")).isEqualTo(5L);
    assertThat(read("file://gone | file://" + root.resolve("sub/../in"))).isEqualTo("hello");
    sluice.limit(Limit.REFERENCE_SIZE, 6);
    assertThat(read("file://word")).isEqualTo("hello");
    sluice.policy("file", SourcePolicy.defaults().maxBytes(5));
    assertThatThrownBy(() -> read("file://word"))
        .hasMessageContaining("exceeds the limit REFERENCE_SIZE of 5");
  }

  @Test
  void aPathCannotLeaveItsRoot() {
    assertThatThrownBy(() -> read("file://../private")).isInstanceOf(SchemaException.class);
    for (String path : List.of("out", "up/private", "up/gone")) {
      assertThatThrownBy(() -> read("file://" + path))
          .hasMessageContaining("leads out of the allowed folders");
    }
    for (String placed : List.of("../word", "..", "a\0b")) {
      assertThat(read("file://sub/<<<context://v>>> | none", placed)).isEqualTo("none");
    }
  }

  @Test
  void aValueInACommandStaysOneArgument() {
    assertThat(read("cmd://printf '[%s] ' <<<context://v>>> \"b c\"", "a; $(date) 'x' *"))
        .isEqualTo("[a; $(date) 'x' *] [b c] ");
    assertThat(read("cmd://printf <<<context://v>>> | none", "--version")).isEqualTo("none");
    assertThat(read("cmd://printf -- <<<context://v>>>", "-5")).isEqualTo("-5");
    assertThatThrownBy(() -> read("cmd://<<<context://v>>>")).isInstanceOf(SchemaException.class);
  }

  @Test
  void aCommandThatFailsHangsOrNeverEndsLeavesNoProcess() {
    assertThatThrownBy(() -> read("cmd://false s3cr3t"))
        .hasMessage("Could not check: cmd://false ended with the exit code 1");
    assertThatThrownBy(() -> read("cmd://yes")).hasMessageContaining("exceeds the limit");
    sluice.policy("cmd", SourcePolicy.defaults().timeout(Duration.ofMillis(300)));
    assertThatThrownBy(() -> read("cmd://sleep 600")).hasMessageContaining("did not answer");
    eventually(() -> ProcessHandle.current().descendants().findAny().isEmpty());
  }

  @Test
  void aSchemeOfYourOwnGetsEncodedValuesAndIsNeverReadAsAReference() {
    sluice.source(
        "echo",
        address ->
            address.isEmpty()
                ? Mono.empty()
                : Mono.just(Map.of("got", address + " <<<env://PATH>>>")));
    assertThat(read("echo:// | echo://a/<<<context://v>>>#got", "b/c d"))
        .isEqualTo("a/b%2Fc%20d <<<env://PATH>>>");
    assertThat(read("echo://a/<<<context://v>>> | none", "..")).isEqualTo("none");
    assertThatThrownBy(() -> sluice.source("file", Mono::just))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void trustedDataCanUseTheEnabledSources() {
    Validator validator =
        sluice.referencesInData(true).build().compile(object().key("max", integer()));
    assertThat(await(validator.apply(Map.of("max", "<<<file://sub/limits.yaml#max>>>"))).value())
        .isEqualTo(Map.of("max", 5L));
  }

  @Test
  void theFileTypeStaysInsideTheRoots() {
    assertThat(path(file(), "new.txt")).isEqualTo("new.txt");
    assertThat(path(file().exists(), "new.txt")).isEqualTo("must exist");
    assertThat(path(file().basedir("sub").resolve().filetype("file"), "limits.yaml"))
        .isEqualTo(root.resolve("sub/limits.yaml").toString());
    assertThat(path(file().find("."), "limits.yaml"))
        .isEqualTo(root.resolve("sub/limits.yaml").toString());
    assertThat(path(file().find("."), "private")).isEqualTo("must exist");
    assertThat(path(file().filetype("dir"), "word")).isEqualTo("must be a folder");
    assertThat(path(file().filetype("file"), "sub")).isEqualTo("must be a regular file");
    assertThat(path(file().filetype("link"), "in")).isEqualTo("in");
    assertThat(path(file().filetype("link"), "word")).isEqualTo("must be a symbolic link");
    assertThat(path(file(), "a\0")).isEqualTo("must be the path of a file");
    for (String outside : List.of("../private", "out", "up/gone", folder.toString())) {
      assertThat(path(file(), outside)).isEqualTo("must lie inside the allowed folders");
    }
    assertThatThrownBy(() -> Sluice.create().compile(file()))
        .hasMessageContaining("the file source is not enabled");
  }
}
