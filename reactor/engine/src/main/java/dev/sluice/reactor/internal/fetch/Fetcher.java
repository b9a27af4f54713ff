package dev.sluice.reactor.internal.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import java.io.ByteArrayOutputStream;
import java.util.function.Function;
import java.util.function.IntPredicate;
import reactor.core.publisher.Mono;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.client.HttpClient;

/** Sends requests and follows redirects. Time-outs and retries are up to the caller. */
public final class Fetcher {
  public static final int MAX_REDIRECTS = 5;

  private static final int MAX_HEADER_BYTES = 64 << 10;

  private final HttpClient client;
  private final IntPredicate readsBody;

  /**
   * Wraps a client and disables its own handling of redirects and compression.
   *
   * @param readsBody the statuses whose body is read; any other body counts as empty and closes its
   *     connection
   */
  public Fetcher(HttpClient given, IntPredicate readsBody) {
    this.client =
        withLargeHeaders(given)
            .followRedirect(false)
            .compress(false)
            .headers(headers -> headers.set("Accept-Encoding", Compression.ACCEPTED))
            .doOnRequest((request, connection) -> connection.addHandlerFirst(new InterimFilter()));
    this.readsBody = readsBody;
  }

  /**
   * Emits the response at the end of the redirects.
   *
   * @param send gets each request, so that it can refuse or note it before it calls {@link #send}
   * @param isAnswer the statuses that are not followed
   */
  public static Mono<Response> follow(
      Request first, Function<Request, Mono<Response>> send, IntPredicate isAnswer) {
    return follow(first, send, isAnswer, 0);
  }

  private static Mono<Response> follow(
      Request request, Function<Request, Mono<Response>> send, IntPredicate isAnswer, int done) {
    if (done > MAX_REDIRECTS) {
      throw new FetchException(
          FetchException.Kind.TOO_MANY_REDIRECTS, "more than " + MAX_REDIRECTS + " redirects");
    }
    return Mono.defer(() -> send.apply(request))
        .flatMap(
            response ->
                isAnswer.test(response.status().code())
                    ? Mono.just(response)
                    : request
                        .redirectedBy(response)
                        .map(next -> follow(next, send, isAnswer, done + 1))
                        .orElse(Mono.just(response)));
  }

  /** Sends one request. {@code maxBytes} bounds the body both as it comes and unpacked. */
  public Mono<Response> send(Request request, int maxBytes) {

    HttpClient.RequestSender sender =
        client
            .headers(headers -> request.headers().forEach(headers::set))
            .request(HttpMethod.valueOf(request.method()))
            .uri(request.url().toString());
    String text = request.body();
    HttpClient.ResponseReceiver<?> receiver =
        text == null
            ? sender
            : sender.send((unused, out) -> out.sendString(Mono.just(text), UTF_8));
    return receiver
        .response(
            (head, body) ->
                (readsBody.test(head.status().code())
                        ? gather(body, maxBytes)
                        : Mono.just(new byte[0]))
                    .map(bytes -> new Response(head, bytes, maxBytes)))
        .single()
        .onErrorMap(TooLongHttpHeaderException.class, tooLong -> headersTooLarge());
  }

  private static Mono<byte[]> gather(ByteBufFlux body, int maxBytes) {
    return body.asByteArray()
        .collect(
            ByteArrayOutputStream::new,
            (all, chunk) -> {
              if (chunk.length > maxBytes - all.size()) {
                throw FetchException.tooLarge(maxBytes);
              }
              all.writeBytes(chunk);
            })
        .map(ByteArrayOutputStream::toByteArray);
  }

  /**
   * Raises the header size limit, unless the user has configured the decoder, whose options this
   * would reset.
   */
  private static HttpClient withLargeHeaders(HttpClient given) {
    var usual = HttpClient.newConnection().configuration().decoder();
    return given.configuration().decoder().equals(usual)
        ? given.httpResponseDecoder(decoder -> decoder.maxHeaderSize(MAX_HEADER_BYTES))
        : given;
  }

  private FetchException headersTooLarge() {
    return new FetchException(
        "the headers exceed " + client.configuration().decoder().maxHeaderSize() + " bytes");
  }
}
