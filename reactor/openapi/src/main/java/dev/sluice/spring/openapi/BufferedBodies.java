package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.MultiValueMap;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import org.springframework.web.server.adapter.DefaultServerWebExchange;
import org.springframework.web.server.i18n.AcceptHeaderLocaleContextResolver;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reads the body of a request up to a limit, and hands it on as it was sent. */
record BufferedBodies(int limit, ServerCodecConfigurer codecs) {
  /** The continuation that runs once the body has been read. */
  interface Next {
    /** {@code body} is null if it is too large. {@code exchange} has all of it either way. */
    Mono<Void> with(byte @Nullable [] body, ServerWebExchange exchange);
  }

  Mono<Void> read(ServerWebExchange exchange, Next next) {
    if (exchange.getRequest().getHeaders().getContentLength() > limit) {
      return next.with(null, exchange);
    }
    var size = new AtomicLong();
    return exchange
        .getRequest()
        .getBody()
        .map(BufferedBodies::drain)
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release)
        .bufferUntil(chunk -> size.addAndGet(chunk.length) > limit)
        .switchOnFirst(
            (first, all) -> {
              if (first.hasError()) {
                return all.then();
              }
              if (size.get() > limit) {
                return next.with(
                    null,
                    with(
                        all.flatMapIterable(chunks -> chunks),
                        exchange.getRequest().getHeaders(),
                        exchange));
              }
              // One chunk, since Spring's multipart parser fails if one starts at a boundary's end.
              byte[] body = joined(requireNonNullElse(first.get(), List.of()));
              // Without a body, an earlier filter may have read the form, which the exchange then
              // still has.
              return next.with(
                  body,
                  body.length == 0
                      ? exchange
                      : with(Flux.just(body), exchange.getRequest().getHeaders(), exchange));
            },
            false)
        .then();
  }

  /** Returns the exchange with a new JSON body, and with headers that match it. */
  ServerWebExchange replaced(byte[] json, ServerWebExchange exchange) {
    HttpHeaders headers = HttpHeaders.copyOf(exchange.getRequest().getHeaders());
    headers.remove(HttpHeaders.TRANSFER_ENCODING);
    headers.setContentLength(json.length);
    headers.setContentType(new MediaType(requireNonNull(headers.getContentType()), UTF_8));
    return with(Flux.just(json), headers, exchange);
  }

  static byte[] drain(DataBuffer buffer) {
    try {
      byte[] chunk = new byte[buffer.readableByteCount()];
      buffer.read(chunk);
      return chunk;
    } finally {
      DataBufferUtils.release(buffer);
    }
  }

  private static byte[] joined(List<byte[]> chunks) {
    if (chunks.size() == 1) {
      return chunks.get(0);
    }
    var all = new ByteArrayOutputStream();
    chunks.forEach(all::writeBytes);
    return all.toByteArray();
  }

  private ServerWebExchange with(
      Flux<byte[]> chunks, HttpHeaders headers, ServerWebExchange exchange) {
    ServerHttpRequest request =
        new ServerHttpRequestDecorator(exchange.getRequest()) {
          @Override
          public Flux<DataBuffer> getBody() {
            return chunks.map(DefaultDataBufferFactory.sharedInstance::wrap);
          }

          @Override
          public HttpHeaders getHeaders() {
            return headers;
          }
        };
    MediaType type = headers.getContentType();
    return type != null && BodyChecks.isForm(type)
        ? new WithForm(exchange, request, codecs)
        : exchange.mutate().request(request).build();
  }

  /**
   * Parses form data from the buffered body. A mutated exchange would still parse it from the
   * original request, whose body has been consumed.
   */
  static final class WithForm extends ServerWebExchangeDecorator {
    private final ServerWebExchange forms;

    private WithForm(
        ServerWebExchange exchange, ServerHttpRequest request, ServerCodecConfigurer codecs) {
      super(exchange);
      this.forms =
          new DefaultServerWebExchange(
              request,
              exchange.getResponse(),
              unused -> exchange.getSession(),
              codecs,
              new AcceptHeaderLocaleContextResolver());
    }

    @Override
    public ServerHttpRequest getRequest() {
      return forms.getRequest();
    }

    @Override
    public Mono<MultiValueMap<String, String>> getFormData() {
      return forms.getFormData();
    }

    @Override
    public Mono<MultiValueMap<String, Part>> getMultipartData() {
      return forms.getMultipartData();
    }

    @Override
    public Mono<Void> cleanupMultipart() {
      return forms.cleanupMultipart();
    }
  }
}
