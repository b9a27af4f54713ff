package dev.sluice.servicetests.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayOutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientResponse;
import reactor.netty.tcp.SslProvider;

/**
 * Sends one call and follows its redirects. Each request has a connection of its own and is never
 * repeated, so that the time is what a new client would see. Creating one reads files.
 */
final class Exchange {
  private static final int MAX_REDIRECTS = 5;
  private static final int MAX_HEADER_BYTES = 64 << 10;

  /** A request, and its response if one came. */
  record Hop(Request request, @Nullable Response response) {}

  private final Call call;
  private final int maxBytes;
  private final HttpClient client;
  private final SslProvider tls;
  private final List<Hop> hops = new CopyOnWriteArrayList<>();
  private volatile String stage = "connecting";

  Exchange(Call call, int maxBytes) {
    this.call = call;
    this.maxBytes = maxBytes;
    // Netty's own time-outs are off, since the call's covers everything.
    this.tls =
        SslProvider.builder().sslContext(context(call.options())).handshakeTimeoutMillis(0).build();
    this.client =
        HttpClient.newConnection()
            .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 0)
            .resolver(call.options().resolver())
            .disableRetry(true)
            .headers(headers -> headers.set("Accept-Encoding", Compression.ACCEPTED))
            .httpResponseDecoder(decoder -> decoder.maxHeaderSize(MAX_HEADER_BYTES))
            .doOnResolve(connection -> stage = "resolving the name")
            .doAfterResolve((connection, address) -> stage = "connecting")
            .doOnRequest((request, connection) -> stage = "waiting for the response")
            .doOnResponse((response, connection) -> stage = "reading the response");
  }

  /** Emits the last response, or an error, within the call's time-out. Subscribe once. */
  Mono<Response> run() {
    Duration timeout = call.options().timeout();
    return follow(call.request())
        .timeout(
            timeout,
            Mono.error(
                () ->
                    new FetchException(
                        "timed out after " + ProbeResult.inWords(timeout) + " while " + stage)));
  }

  /** Returns the traffic so far, which is logged afterwards to keep that out of the time. */
  List<Hop> hops() {
    return List.copyOf(hops);
  }

  private Mono<Response> follow(Request request) {
    return Mono.defer(() -> send(request))
        .flatMap(
            response -> {
              hops.set(hops.size() - 1, new Hop(request, response));
              return call.options().expects(response.status().code())
                  ? Mono.just(response)
                  : request.redirectedBy(response).map(this::follow).orElse(Mono.just(response));
            });
  }

  private Mono<Response> send(Request request) {
    if (hops.size() > MAX_REDIRECTS) {
      throw new FetchException("more than " + MAX_REDIRECTS + " redirects");
    }
    hops.add(new Hop(request, null));
    stage = "connecting";
    HttpClient.RequestSender sender =
        (request.url().isSecure() ? client.secure(tls) : client)
            .headers(headers -> request.headers().forEach(headers::set))
            .request(HttpMethod.valueOf(request.method()))
            .uri(request.url().toString());
    String body = request.body();
    HttpClient.ResponseReceiver<?> receiver =
        body == null
            ? sender
            : sender.send((unused, out) -> out.sendString(Mono.just(body), UTF_8));
    return receiver.response(this::read).single();
  }

  private Mono<Response> read(HttpClientResponse head, ByteBufFlux body) {
    return body.asByteArray()
        .collect(
            ByteArrayOutputStream::new,
            (all, chunk) -> {
              requireWithinLimit((long) all.size() + chunk.length);
              all.writeBytes(chunk);
            })
        .map(
            all ->
                Compression.unpack(
                    all.toByteArray(),
                    head.responseHeaders().get("Content-Encoding", ""),
                    maxBytes))
        .doOnNext(unpacked -> requireWithinLimit(unpacked.length))
        .map(unpacked -> new Response(head.status(), head.responseHeaders(), unpacked));
  }

  private void requireWithinLimit(long size) {
    if (size > maxBytes) {
      throw new FetchException(
          "the response " + new LimitException(Limit.DOCUMENT_SIZE, maxBytes).getMessage());
    }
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
