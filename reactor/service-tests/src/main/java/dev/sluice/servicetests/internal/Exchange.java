package dev.sluice.servicetests.internal;

import dev.sluice.reactor.internal.fetch.FetchException;
import dev.sluice.reactor.internal.fetch.Fetcher;
import dev.sluice.reactor.internal.fetch.Request;
import dev.sluice.reactor.internal.fetch.Response;
import io.netty.channel.ChannelOption;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.tcp.SslProvider;

/**
 * Sends one call and follows its redirects. Each request has a connection of its own and is never
 * repeated, so that the time is what a new client would see. The constructor blocks, since it reads
 * files.
 */
final class Exchange {
  /** A request, and its response if one came. */
  record Hop(Request request, @Nullable Response response) {}

  private final Call call;
  private final int maxBytes;
  private final Fetcher plain;
  private final Fetcher secure;
  private final List<Hop> hops = new CopyOnWriteArrayList<>();
  private volatile String stage = "connecting";

  Exchange(Call call, int maxBytes) {
    this.call = call;
    this.maxBytes = maxBytes;
    // Netty's own time-outs are off, since the call's covers everything.
    SslProvider tls =
        SslProvider.builder().sslContext(context(call.options())).handshakeTimeoutMillis(0).build();
    HttpClient client =
        HttpClient.newConnection()
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0)
            .resolver(call.options().resolver())
            .disableRetry(true)
            .doOnResolve(connection -> stage = "resolving the name")
            .doAfterResolve((connection, address) -> stage = "connecting")
            .doOnRequest((request, connection) -> stage = "waiting for the response")
            .doOnResponse((response, connection) -> stage = "reading the response");
    // Every body is read, for the log.
    this.plain = new Fetcher(client, status -> true);
    this.secure = new Fetcher(client.secure(tls), status -> true);
  }

  /** Emits the last response, or an error, within the call's time-out. Subscribe once. */
  Mono<Response> run() {
    Duration timeout = call.options().timeout();
    return Fetcher.follow(call.request(), this::send, call.options()::expects)
        .timeout(
            timeout,
            Mono.error(
                () ->
                    new FetchException(
                        "timed out after " + ProbeResult.inWords(timeout) + " while " + stage)));
  }

  /**
   * Returns the traffic so far, which is logged afterwards so that logging does not add to the
   * measured time.
   */
  List<Hop> hops() {
    return List.copyOf(hops);
  }

  private Mono<Response> send(Request request) {
    hops.add(new Hop(request, null));
    stage = "connecting";
    return (request.url().isSecure() ? secure : plain)
        .send(request, maxBytes)
        .doOnNext(response -> hops.set(hops.size() - 1, new Hop(request, response)));
  }

  private static SslContext context(CallOptions options) {
    SslContextBuilder builder =
        SslContextBuilder.forClient().endpointIdentificationAlgorithm("HTTPS");
    options.trusted().ifPresent(builder::trustManager);
    try {
      return builder.build();
    } catch (SSLException e) {
      throw new UncheckedIOException("This JVM cannot set up TLS", e);
    }
  }
}
