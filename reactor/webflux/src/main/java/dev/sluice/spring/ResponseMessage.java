package dev.sluice.spring;

import dev.sluice.reactor.internal.http.HttpMessage;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.reactive.function.BodyExtractors;
import org.springframework.web.reactive.function.client.ClientResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A response that {@code WebClient} has received. */
record ResponseMessage(ClientResponse response) implements HttpMessage {
  @Override
  public @Nullable String header(String name) {
    return HttpMessages.header(response.headers().asHttpHeaders(), name);
  }

  @Override
  public Flux<byte[]> body() {
    return HttpMessages.chunks(response.body(BodyExtractors.toDataBuffers()));
  }

  @Override
  public Mono<Map<String, Object>> context() {
    return Mono.just(Map.of());
  }

  @Override
  public boolean isRequest() {
    return false;
  }
}
