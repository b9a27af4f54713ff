package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

class CheckSettingsTest extends CheckFixture {
  @Test
  void takesTheContextFromArgumentsAndFiles() throws IOException {
    useSchema("{type: integer, max: '<<<context://max>>>'}");

    assertThat(pipe("1\n5", "--context", "max=3").outLines()).containsExactly("1");
    assertThat(pipe("1\n5", "--context", file("c.yaml", "max: 5")).outLines()).hasSize(2);
  }

  @Test
  void whatCannotBeCheckedIsNotRejected() throws IOException {
    useSchema("{type: integer, max: '<<<context://max>>>'}");

    Invocation run = pipe("1");

    assertThat(run.err()).startsWith("sluice: stdin:1: Could not check").contains("max");
    assertThat(run.exitCode()).isEqualTo(2);
  }

  @Test
  void appliesLimits() {
    assertThat(pipe("{\"firstName\":\"A\",\"x\":[[1]]}", "--limit", "nesting=2").err())
        .contains("NESTING");
  }

  @Test
  void resolvesReferencesInDataOnlyWhenAsked() {
    String record = "{\"firstName\":\"<<<context://name>>>\"}";

    assertThat(pipe(record, "--context", "name=Bo").outLines()).containsExactly(record);
    assertThat(pipe(record, "--context", "name=Bo", "--references-in-data").outLines())
        .containsExactly(BO);
  }

  @Test
  void readsTimesInTheZoneThatIsSet() throws IOException {
    useSchema("type: datetime");

    assertThat(pipe("\"2024-07-01 12:00\"", "--timezone", "Europe/Berlin").outLines())
        .containsExactly("\"2024-07-01T10:00:00Z\"");
  }

  @Test
  void outsideSourcesAreOffUntilAllowed() throws IOException {
    useSchema("{type: integer, max: '<<<file://%s>>>'}".formatted(file("max.txt", "3")));
    assertThat(pipe("1\n5").exitCode()).isEqualTo(2);
    assertThat(pipe("1\n5", "--allow-file", folder).outLines()).containsExactly("1");

    useSchema("{type: integer, max: '<<<env://SLUICE_UNSET_MAX | 3>>>'}");
    assertThat(pipe("1\n5").exitCode()).isEqualTo(2);
    assertThat(pipe("1\n5", "--allow-env", "SLUICE_*").outLines()).containsExactly("1");

    useSchema("{type: integer, max: '<<<cmd://echo 3>>>'}");
    assertThat(pipe("1\n5").exitCode()).isEqualTo(2);
    assertThat(pipe("1\n5", "--allow-command", "echo").outLines()).containsExactly("1");
  }

  @Test
  void asksAHostOnceForAllRecordsAndKeepsTheirOrder() throws IOException {
    var requests = new AtomicInteger();
    DisposableServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle(
                (request, response) ->
                    response.sendString(
                        Mono.just("150").doOnNext(max -> requests.incrementAndGet())))
            .bindNow();
    try {
      String host = "127.0.0.1:" + server.port();
      useSchema("{type: integer, max: '<<<http://%s/max>>>'}".formatted(host));
      List<String> numbers = IntStream.rangeClosed(1, 200).mapToObj(String::valueOf).toList();

      Invocation run = pipe(String.join("\n", numbers), "--allow-host", host);

      assertThat(run.outLines()).isEqualTo(numbers.subList(0, 150));
      assertThat(requests).hasValue(1);
    } finally {
      server.disposeNow();
    }
  }
}
