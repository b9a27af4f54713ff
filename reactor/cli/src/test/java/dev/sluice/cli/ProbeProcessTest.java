package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What only a process of its own has: its environment, and the JDK's stub resolver. */
class ProbeProcessTest extends ProbeFixture {
  @Test
  void onlyTheNamesInTheHostsFileResolve() throws Exception {
    String known = base.replace("127.0.0.1", "shop.test");

    Invocation run =
        sluice(Map.of(), "--schema", schema, known, base.replace("127.0.0.1", "gone.test"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out())
        .startsWith("SLUICE CRITICAL - 1 of 2 OK")
        .contains("the name gone.test does not resolve");
    assertThat(seen).hasSize(1);
  }

  @Test
  void theExamplesSuiteTakesItsSecretFromTheEnvironmentAndNeverShowsIt() throws Exception {
    Path example = Path.of("../../examples/service-checks");
    Files.copy(example.resolve("health.schema.yaml"), folder.resolve("health.schema.yaml"));
    Path suite =
        write(
            "suite.yaml",
            Files.readString(example.resolve("suite.yaml")).replace("http://127.0.0.1:8080", base));

    Invocation run =
        sluice(
            Map.of(
                "SHOP_TOKEN", "HUSH-1", "SHOP_TENANT", "HUSH-2", "VERBOSE", "1", "DEBUG", "http:*"),
            "--suite",
            suite,
            "--allow-env",
            "SHOP_*",
            "-H",
            "X-Tenant: <<<env://SHOP_TENANT>>>");

    assertThat(run.exitCode()).isZero();
    assertThat(run.outLines()).singleElement().asString().startsWith("SLUICE OK - 2 of 2 OK");
    assertThat(seen)
        .containsExactlyInAnyOrder("GET /health - HUSH-2", "GET /products Bearer HUSH-1 HUSH-2");
    assertThat(run.err())
        .contains("[health shop] Schema: ", "http:request:header [products shop] X-Tenant: ***")
        .doesNotContain("HUSH");
  }

  private Invocation sluice(Map<String, String> environment, Object... arguments) throws Exception {
    List<String> line = new ArrayList<>();
    line.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    line.add("-Djdk.net.hosts.file=" + write("hosts", "127.0.0.1 shop.test\n"));
    line.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    line.addAll(List.of(Main.class.getName(), "probe", "--timeout", "2m"));
    Stream.of(arguments).map(String::valueOf).forEach(line::add);
    Path err = folder.resolve("err");
    var builder = new ProcessBuilder(line).redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, Files.readString(err));
  }
}
