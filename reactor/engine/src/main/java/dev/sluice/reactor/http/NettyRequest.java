package dev.sluice.reactor.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.format.TextDecoder;
import dev.sluice.reactor.internal.http.ContentType;
import dev.sluice.reactor.internal.http.HttpMessage;
import dev.sluice.reactor.internal.http.RequestContext;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;

/** A request of reactor-netty. */
record NettyRequest(HttpServerRequest request) implements HttpMessage {
  @Override
  public @Nullable String header(String name) {
    List<String> values = request.requestHeaders().getAll(name);
    return values.isEmpty() ? null : String.join(", ", values);
  }

  @Override
  public Flux<byte[]> body() {
    return request.receive().asByteArray();
  }

  @Override
  public Mono<Map<String, Object>> context() {
    return Mono.just(
        RequestContext.of(
            requireNonNullElse(request.params(), Map.of()),
            request.requestHeaders().names(),
            this,
            null));
  }

  @Override
  public Map<String, List<String>> query() {
    return decode(new QueryStringDecoder(request.uri()).rawQuery(), UTF_8);
  }

  @Override
  public List<String> formTypes() {
    return List.of(ContentType.FORM);
  }

  @Override
  public Mono<Map<String, List<String>>> form(ContentType type, Mono<byte[]> body, Limits limits) {
    Charset charset = requireNonNullElse(type.charset(), UTF_8);
    return body.map(bytes -> decode(TextDecoder.decode(bytes, charset), charset));
  }

  private static Map<String, List<String>> decode(String parameters, Charset charset) {
    // By default Netty drops all parameters after the 1,024th, and splits at semicolons.
    return new QueryStringDecoder(parameters, charset, false, Integer.MAX_VALUE, true).parameters();
  }
}
