package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.data.Json;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerResponse;

/** A real service on the loopback interface with a path for each outcome, and a schema for it. */
abstract class ProbeFixture {
  static final String FORGED =
      "x | 'evil'=1s\nSLUICE OK - ]]></failure><testcase name='forged'/>\u0000\uFFFF";

  private static final String UP = "{\"status\":\"up\"}";

  @TempDir Path folder;
  Path schema;
  String base;
  final List<String> seen = new CopyOnWriteArrayList<>();

  private final Sinks.Empty<Void> secondArrived = Sinks.empty();
  private final List<DisposableServer> servers = new ArrayList<>();

  @BeforeEach
  void start() throws IOException {
    schema =
        write(
            "up.yaml",
            "{type: object, keys: {status: {type: string, allow: [up]}}, entries: {type: integer}}");
    base = "http://127.0.0.1:" + serve(HttpServer.create());
  }

  @AfterEach
  void stop() {
    servers.forEach(DisposableServer::disposeNow);
  }

  Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Runs with a time-out that no loaded machine reaches. */
  Invocation probe(Object... arguments) {
    return Invocation.of(
        Stream.concat(
                Stream.of("probe", "--timeout", "2m", "--schema", schema), Stream.of(arguments))
            .toArray());
  }

  int serveTls(SslContext tls) {
    return serve(HttpServer.create().secure(spec -> spec.sslContext(tls)));
  }

  private int serve(HttpServer server) {
    DisposableServer bound =
        server
            .host("127.0.0.1")
            .port(0)
            .handle(
                (request, response) ->
                    request
                        .receive()
                        .aggregate()
                        .asString(UTF_8)
                        .defaultIfEmpty("")
                        .flatMapMany(
                            body -> {
                              var headers = request.requestHeaders();
                              seen.add(
                                  String.join(
                                          " ",
                                          request.method().name(),
                                          request.uri(),
                                          headers.get("Authorization", "-"),
                                          headers.get("X-Tenant", "-"),
                                          body)
                                      .strip());
                              return answer(request.path(), response);
                            }))
            .bindNow();
    servers.add(bound);
    return bound.port();
  }

  private Publisher<Void> answer(String path, HttpServerResponse response) {
    Mono<String> body =
        switch (path) {
          case "slow" -> Mono.just(UP).delayElement(Duration.ofMillis(200));
          case "never" -> Mono.never();
          case "broken" -> Mono.just("{");
          case "down" -> Mono.just("{\"status\":\"down\"}");
          case "many" -> Mono.just("{\"a\":\"x\",\"b\":\"x\",\"c\":\"x\",\"d\":\"x\"}");
          case "forged" -> Mono.just(Json.write(Map.of(FORGED, "x", "status", "up")));
          case "first" -> secondArrived.asMono().thenReturn(UP);
          case "second" -> Mono.just(UP).doOnNext(sent -> secondArrived.tryEmitEmpty());
          case "health" -> Mono.just("{\"status\":\"up\",\"freeDisk\":\"2GB\"}");
          case "products" -> Mono.just("[{\"sku\":\"A\",\"price\":1}]");
          default -> Mono.just(UP);
        };
    return response
        .status(path.equals("error") ? 500 : 200)
        .header("Content-Type", "application/json")
        .sendString(body, UTF_8);
  }
}
