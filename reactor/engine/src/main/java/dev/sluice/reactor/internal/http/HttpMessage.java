package dev.sluice.reactor.internal.http;

import dev.sluice.Limits;
import dev.sluice.Violation;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A request or a response, as far as checking needs it. */
public interface HttpMessage {
  /** Returns a header's values joined by commas, or null. */
  @Nullable String header(String name);

  /** Returns the body in chunks that need no release. */
  Flux<byte[]> body();

  /** Returns what {@code context} references can read. */
  Mono<Map<String, Object>> context();

  /**
   * Returns the violations that the application's own validators find in a value that has passed
   * its schema.
   */
  default List<Violation> objections(Object bound) {
    return List.of();
  }

  /** Whether the message is a client's request, so that a broken connection is its fault. */
  default boolean isRequest() {
    return true;
  }

  /**
   * Returns the query parameters.
   *
   * @throws IllegalArgumentException if they cannot be decoded
   */
  default Map<String, List<String>> query() {
    return Map.of();
  }

  /** Returns the media types that {@link #form} reads. */
  default List<String> formTypes() {
    return List.of();
  }

  /**
   * Returns the fields of a form. Signals {@link IllegalArgumentException} or {@link
   * MalformedException} if they cannot be decoded.
   *
   * @param body the whole body, within the limit, for implementations that do not read it
   *     themselves
   * @param limits the limits, for implementations that read the body themselves
   */
  default Mono<Map<String, List<String>>> form(ContentType type, Mono<byte[]> body, Limits limits) {
    return Mono.just(Map.of());
  }
}
