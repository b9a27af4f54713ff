package dev.sluice.spring;

import dev.sluice.Limits;
import dev.sluice.Violation;
import dev.sluice.reactor.internal.http.ContentType;
import dev.sluice.reactor.internal.http.HttpMessage;
import dev.sluice.reactor.internal.http.RequestContext;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.function.BodyExtractors;
import org.springframework.web.reactive.function.server.ServerRequest;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A request of WebFlux. {@code habits} is null outside a controller. */
record ExchangeMessage(
    ServerWebExchange exchange,
    HttpHeaders headers,
    Flux<DataBuffer> buffers,
    Map<String, String> pathVariables,
    InitBinderSettings.@Nullable InCall habits)
    implements HttpMessage {

  static ExchangeMessage of(ServerWebExchange exchange) {
    ServerHttpRequest request = exchange.getRequest();
    return new ExchangeMessage(
        exchange,
        request.getHeaders(),
        Flux.defer(request::getBody),
        exchange.getAttributeOrDefault(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of()),
        null);
  }

  /** A filter of a route may have replaced the headers and the body of the exchange. */
  static ExchangeMessage of(ServerRequest request) {
    return new ExchangeMessage(
        request.exchange(),
        request.headers().asHttpHeaders(),
        Flux.defer(() -> request.body(BodyExtractors.toDataBuffers())),
        request.pathVariables(),
        null);
  }

  ExchangeMessage with(InitBinderSettings.InCall ofController) {
    return new ExchangeMessage(exchange, headers, buffers, pathVariables, ofController);
  }

  @Override
  public List<Violation> objections(Object bound) {
    return habits == null ? List.of() : habits.objections(bound);
  }

  @Override
  public @Nullable String header(String name) {
    return HttpMessages.header(headers, name);
  }

  @Override
  public Flux<byte[]> body() {
    return HttpMessages.chunks(buffers);
  }

  @Override
  public Mono<Map<String, Object>> context() {
    return exchange
        .getPrincipal()
        .map(principal -> context(principal.getName()))
        .switchIfEmpty(Mono.fromSupplier(() -> context(null)));
  }

  @Override
  public Map<String, List<String>> query() {
    return allowed(exchange.getRequest().getQueryParams());
  }

  @Override
  public List<String> formTypes() {
    return List.of(ContentType.FORM, MediaType.MULTIPART_FORM_DATA_VALUE);
  }

  @Override
  public Mono<Map<String, List<String>>> form(ContentType type, Mono<byte[]> body, Limits limits) {
    return ExchangeForms.read(exchange, headers, limits).map(this::allowed);
  }

  private Map<String, List<String>> allowed(Map<String, List<String>> fields) {
    return habits == null ? fields : habits.allowed(fields);
  }

  private Map<String, Object> context(@Nullable String principal) {
    return RequestContext.of(pathVariables, headers.headerNames(), this, principal);
  }
}
