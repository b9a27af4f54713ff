package dev.sluice.servicetests;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.ssl.SslContext;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.reactivestreams.Publisher;
import reactor.blockhound.BlockHound;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerResponse;

/** A real server on the loopback interface, which notes what it is asked. */
public final class Service implements AutoCloseable {
  public record Seen(String method, String uri, HttpHeaders headers, String body) {}

  public interface Answer extends BiFunction<Seen, HttpServerResponse, Publisher<Void>> {}

  static {
    // Any call that blocks an event loop then fails its test.
    BlockHound.install();
  }

  public final List<Seen> seen = new CopyOnWriteArrayList<>();
  private final DisposableServer server;

  public Service(Answer answer) {
    this(HttpServer.create(), answer);
  }

  public Service(SslContext tls, Answer answer) {
    this(HttpServer.create().secure(spec -> spec.sslContext(tls)), answer);
  }

  private Service(HttpServer base, Answer answer) {
    server =
        base.host("127.0.0.1")
            .port(0)
            .compress(true)
            .handle(
                (request, response) ->
                    request
                        .receive()
                        .aggregate()
                        .asString(UTF_8)
                        .defaultIfEmpty("")
                        .map(
                            body ->
                                new Seen(
                                    request.method().name(),
                                    request.uri(),
                                    request.requestHeaders(),
                                    body))
                        .doOnNext(seen::add)
                        .flatMapMany(asked -> answer.apply(asked, response)))
            .bindNow();
  }

  public static Answer sending(int status, String type, String body) {
    return (seen, response) ->
        response.status(status).header("Content-Type", type).sendString(Mono.just(body), UTF_8);
  }

  public static Answer json(String body) {
    return sending(200, "application/json", body);
  }

  public int port() {
    return server.port();
  }

  public String url() {
    return "http://127.0.0.1:" + port();
  }

  @Override
  public void close() {
    server.disposeNow();
  }
}
