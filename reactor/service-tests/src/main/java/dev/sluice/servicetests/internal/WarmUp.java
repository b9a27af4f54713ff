package dev.sluice.servicetests.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.ssl.SslContextBuilder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.function.Function;
import javax.net.ssl.SSLException;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServer;

/**
 * Keeps JVM start-up time out of the measured response times. Loading the HTTP and TLS classes
 * takes longer than most services do, and only a real request loads them all. So this class sends
 * one request to a temporary server on the loopback interface.
 */
final class WarmUp {
  /**
   * Completes when the warm-up has ended, even if it failed: an inflated time is better than no
   * measurement.
   */
  static final Mono<Void> ONCE =
      Mono.fromCallable(WarmUp::rehearsal)
          .subscribeOn(Schedulers.boundedElastic())
          .flatMap(Function.identity())
          .onErrorComplete()
          .cache();

  private static final String HOST = "localhost";
  private static final int MAX_BYTES = 100;

  private WarmUp() {}

  static Mono<Void> rehearsal() throws GeneralSecurityException, SSLException {
    // Reads the JVM's trust store now, and not while another call is being timed.
    SslContextBuilder.forClient().build();
    InetAddress loopback = InetAddress.getLoopbackAddress();
    var identity = ThrowawayCertificate.create(HOST);
    var tls = SslContextBuilder.forServer(identity.key(), identity.certificate()).build();
    CallOptions options =
        CallOptions.NONE
            .trusting(List.of(identity.certificate()))
            .resolver(host -> Mono.just(loopback))
            .body("ready?");
    return Mono.usingWhen(
        HttpServer.create()
            .bindAddress(() -> new InetSocketAddress(loopback, 0))
            .secure(spec -> spec.sslContext(tls))
            .handle(
                (request, response) ->
                    response.sendString(request.receive().aggregate().asString(UTF_8), UTF_8))
            .bind(),
        server ->
            Mono.defer(
                    () -> {
                      String url = "https://" + HOST + ":" + server.port();
                      return new Exchange(Call.of("", url, "", options), MAX_BYTES).run();
                    })
                .subscribeOn(Schedulers.boundedElastic())
                .then(),
        server -> Mono.fromRunnable(server::dispose));
  }
}
