package dev.sluice.reactor;

import static dev.sluice.Schemas.*;
import static dev.sluice.reactor.Watchdogs.await;
import static dev.sluice.reactor.Watchdogs.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Result;
import dev.sluice.SchemaException;
import dev.sluice.Violation;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.ChannelOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.DisposableServer;
import reactor.netty.FutureMono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.resources.ConnectionProvider;

/** References against real servers. After each test no connection is open and no buffer is held. */
@ExtendWith(Watchdogs.class)
class HttpReferenceTest {
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final AtomicInteger connections = new AtomicInteger();
  private final UnpooledByteBufAllocator buffers = new UnpooledByteBufAllocator(true);
  private final ConnectionProvider pool = ConnectionProvider.create("test");
  private final DisposableServer allowed = server();
  private final DisposableServer other = server();
  private final String host = "127.0.0.1:" + allowed.port();

  private DisposableServer server() {
    return HttpServer.create()
        .host("127.0.0.1")
        .doOnChannelInit(
            (observer, channel, address) -> {
              connections.incrementAndGet();
              FutureMono.from(channel.closeFuture())
                  .doOnSuccess(closed -> connections.decrementAndGet())
                  .subscribe();
            })
        .handle(this::answer)
        .bindNow();
  }

  private Publisher<Void> answer(HttpServerRequest request, HttpServerResponse response) {
    requests.add(request.uri());
    Flux<String> endless = Flux.just("x".repeat(8192)).repeat(100_000);
    return switch (request.path()) {
      case "limits" ->
          response.sendString(Mono.just("{\"max\": 5}\n").delayElement(Duration.ofMillis(50)));
      case "latin" ->
          response
              .header("content-type", "text/plain; charset=ISO-8859-2")
              .sendByteArray(Mono.just(new byte[] {(byte) 0xB3}));
      case "quoted" ->
          response
              .header("content-type", "text/plain; charset=\"ISO-8859-2\"")
              .sendByteArray(Mono.just(new byte[] {(byte) 0xB3}));
      case "user" ->
          response.sendString(Mono.just(request.requestHeaders().get("authorization", "nobody")));
      case "legacy" -> response.sendByteArray(Mono.just(new byte[] {(byte) 0x80}));
      case "headers" -> response.sendString(Mono.just(request.requestHeaders().names().toString()));
      case "to" -> response.sendRedirect(request.uri().substring("/to?".length()));
      case "zipped" -> response.compression(true).sendString(Mono.just("ok"));
      case "cut" ->
          response
              .header("content-encoding", "gzip")
              .sendByteArray(Mono.just(new byte[] {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, 0}));
      case "cookie" ->
          response.header("set-cookie", "a".repeat(70_000)).sendString(Mono.just("ok"));
      case "broken" -> response.status(500).sendString(endless);
      case "flaky" ->
          requests.size() < 3 ? response.status(503).send() : response.sendString(Mono.just("ok"));
      case "hang" -> Mono.never();
      case "reset" ->
          response.sendString(
              Flux.just("5")
                  .concatWith(
                      Mono.delay(Duration.ofMillis(20))
                          .then(
                              Mono.fromRunnable(
                                  () ->
                                      response.withConnection(
                                          connection ->
                                              FutureMono.from(connection.channel().close())
                                                  .subscribe()))))
                  .concatWith(Mono.never()));
      case "endless" -> response.sendString(endless);
      case "moved" -> response.sendRedirect("/user");
      case "loop" -> response.sendRedirect("/loop");
      case "away" -> response.sendRedirect("http://127.0.0.1:" + other.port() + "/user");
      default -> response.sendNotFound();
    };
  }

  private Sluice.Builder sluice() {
    return Sluice.builder()
        .allowHosts(host)
        .policy(SourcePolicy.defaults().timeout(Duration.ofSeconds(30)))
        .httpClient(client -> HttpClient.create(pool).option(ChannelOption.ALLOCATOR, buffers));
  }

  private static Object read(Sluice.Builder sluice, String reference) {
    return await(sluice.build().compile(any().defaultValue(ref(reference))).apply(null)).value();
  }

  @AfterEach
  void nothingLeaks() {
    // Only connections at rest are closed with the pool; one that was left in use stays open.
    pool.disposeLater().block();
    eventually(
        () ->
            connections.get() == 0
                && buffers.metric().usedDirectMemory() + buffers.metric().usedHeapMemory() == 0);
    allowed.disposeNow();
    other.disposeNow();
  }

  @Test
  void fiveHundredConcurrentValidationsMakeOneRequest() {
    SourcePolicy cached =
        SourcePolicy.defaults().timeout(Duration.ofSeconds(30)).cache(Duration.ofMinutes(5), 10);
    Validator validator =
        sluice()
            .policy("http", cached)
            .build()
            .compile(parse("{type: integer, max: '<<<http://" + host + "/limits#max>>>'}"));
    Flux<Result> results =
        Flux.range(1, 500).flatMap(i -> validator.apply(i).subscribeOn(Schedulers.parallel()), 500);
    assertThat(await(results.filter(Result::isValid).count())).isEqualTo(5);
    assertThat(requests).hasSize(1);
  }

  @Test
  void oneValidationAsksOnceWithoutACache() {
    Validator validator =
        sluice()
            .build()
            .compile(array().item(integer().max(ref("http://" + host + "/limits#max"))));
    assertThat(await(validator.apply(List.of(1, 9, 2))).violations())
        .map(Violation::path)
        .containsExactly("/1");
    assertThat(requests).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "gone, was not found",
    "broken, answered with the status 500",
    "hang, did not answer within 1000 ms",
    "reset, failed with",
    "endless, exceeds the limit REFERENCE_SIZE of 4194304",
    "cut, could not be fetched: the compressed response is damaged or cut off",
    "cookie, could not be fetched: the headers exceed 65536 bytes",
    "loop, redirects more than 5 times",
    "away, redirects to a host that is not allowed"
  })
  void aFailureUsesTheFallbackOrGivesNoVerdict(String path, String reason) {
    Sluice.Builder sluice =
        path.equals("hang")
            ? sluice().policy("http", SourcePolicy.defaults().timeout(Duration.ofSeconds(1)))
            : sluice();
    String url = "http://user:s3cr3t@" + host + "/" + path + "?key=s3cr3t";
    assertThat(read(sluice, url + " | fallback")).isEqualTo("fallback");
    assertThatThrownBy(() -> read(sluice, url))
        .isInstanceOf(CouldNotCheckException.class)
        .hasMessageContaining("http://" + host + "/" + path + " " + reason)
        .satisfies(error -> assertThat(Throwables.getStackTrace(error)).doesNotContain("s3cr3t"));
    assertThat(requests).doesNotContain("/user");
  }

  @Test
  void aRefusedConnectionIsNamed() {
    String closed = "127.0.0.1:" + other.port();
    other.disposeNow();
    assertThatThrownBy(() -> read(sluice().allowHosts(closed), "http://" + closed))
        .hasMessageEndingWith(closed + " cannot be reached");
  }

  @Test
  void credentialsFollowARedirectOnlyWithinTheirOrigin() {
    Sluice.Builder both = sluice().allowHosts("127.0.0.1:" + other.port());
    assertThat(read(both, "http://a:b@" + host + "/moved")).isEqualTo("Basic YTpi");
    assertThat(read(both, "http://a:b@" + host + "/away")).isEqualTo("nobody");
  }

  @Test
  void theClientsOwnHeadersGoToEveryAllowedHost() {
    String second = "127.0.0.1:" + other.port();
    Sluice.Builder both =
        sluice()
            .allowHosts(second)
            .httpClient(
                client -> HttpClient.create(pool).headers(headers -> headers.set("own-key", "k")));
    assertThat(read(both, "http://" + host + "/to?//" + second + "/headers"))
        .asString()
        .contains("own-key");
  }

  @Test
  void aBodyThatNamesNoCharsetAndIsNotUtf8IsWindows1252() {
    assertThat(read(sluice(), "http://" + host + "/legacy")).isEqualTo("€");
  }

  @Test
  void aClientThatUnpacksCannotPassACutStreamWhichIsRetried() {
    Sluice.Builder unpacking =
        sluice()
            .policy(
                SourcePolicy.defaults()
                    .timeout(Duration.ofSeconds(30))
                    .retry(1, Duration.ofMillis(1)))
            .httpClient(client -> HttpClient.create(pool).compress(true));
    assertThat(read(unpacking, "http://" + host + "/zipped")).isEqualTo("ok");
    assertThat(read(unpacking, "http://" + host + "/cut | none")).isEqualTo("none");
    assertThat(requests).containsExactly("/zipped", "/cut", "/cut");
  }

  @Test
  void theClientsOwnBoundOnHeadersStays() {
    Sluice.Builder generous =
        sluice()
            .httpClient(
                client ->
                    HttpClient.create(pool)
                        .httpResponseDecoder(spec -> spec.maxHeaderSize(80_000)));
    assertThat(read(generous, "http://" + host + "/cookie")).isEqualTo("ok");
  }

  @Test
  void retriesWhatMayPassAndHonoursTheCharset() {
    assertThat(
            read(
                sluice()
                    .policy(
                        "http",
                        SourcePolicy.defaults()
                            .timeout(Duration.ofSeconds(30))
                            .retry(2, Duration.ofMillis(1))),
                "http://" + host + "/flaky"))
        .isEqualTo("ok");
    assertThat(read(sluice(), "http://" + host + "/latin")).isEqualTo("ł");
  }

  @Test
  void aPlacedValueStaysOneValue() {
    Validator validator =
        sluice()
            .build()
            .compile(
                object()
                    .key("id", string())
                    .key(
                        "name",
                        any()
                            .defaultValue(
                                ref("http://" + host + "/users/<<<id>>>?q=<<<id>>> | unknown"))));
    for (String id : List.of("a/b?c=d&e#f g@", "..", "../user", "")) {
      assertThat(await(validator.apply(Map.of("id", id))).value())
          .isEqualTo(Map.of("id", id, "name", "unknown"));
    }
    assertThat(requests)
        .containsExactly("/users/a%2Fb%3Fc%3Dd%26e%23f%20g%40?q=a%2Fb%3Fc%3Dd%26e%23f%20g%40");
  }

  @Test
  void cancellingClosesTheConnection() {
    Disposable validation =
        sluice()
            .build()
            .compile(any().defaultValue(ref("http://" + host + "/hang")))
            .apply(null)
            .subscribe();
    eventually(() -> !requests.isEmpty());
    assertThat(connections).hasValue(1);
    validation.dispose();
    eventually(() -> connections.get() == 0);
  }

  @Test
  void aHostThatIsNotAllowedIsASchemaError() {
    assertThatThrownBy(
            () -> read(sluice(), "http://u:s3cr3t@127.0.0.1:" + other.port() + "/limits"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("allow 127.0.0.1:" + other.port())
        .hasMessageNotContaining("s3cr3t");
  }

  @Test
  void readsACharsetInQuotes() {
    assertThat(read(sluice(), "http://" + host + "/quoted")).isEqualTo("ł");
  }
}
