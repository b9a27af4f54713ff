package dev.sluice.reactor.internal.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One request, as it is sent. */
public record Request(
    String method, HttpUrl url, Map<String, String> headers, @Nullable String body) {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** Returns the request that a redirect asks for, or nothing if the response is none. */
  Optional<Request> redirectedBy(Response response) {
    String location = response.headers().get("Location");
    int status = response.status().code();
    if (location == null || !REDIRECTS.contains(status)) {
      return Optional.empty();
    }
    HttpUrl target;
    try {
      // Netty gives one character for each byte, and servers that do not escape send UTF-8.
      target = url.resolve(new String(location.getBytes(ISO_8859_1), UTF_8));
    } catch (IllegalArgumentException e) {
      throw new FetchException("a redirect leads to no HTTP or HTTPS URL");
    }
    if (url.isSecure() && !target.isSecure()) {
      throw new FetchException("a redirect leads from HTTPS to HTTP");
    }
    boolean becomesGet =
        status == 303 ? !method.equals("HEAD") : status < 303 && method.equals("POST");
    Map<String, String> kept = new LinkedHashMap<>(headers);
    if (becomesGet) {
      kept.keySet().removeIf(name -> name.toLowerCase(Locale.ROOT).startsWith("content-"));
    }
    if (!target.origin().equals(url.origin())) {
      // Any header of the user's, and the body, may be a credential meant for one server.
      if (body != null && !becomesGet) {
        throw new FetchException("a redirect asks for the body at " + target.origin());
      }
      kept.keySet().removeIf(name -> !name.equalsIgnoreCase("Accept"));
    }
    return Optional.of(
        new Request(becomesGet ? "GET" : method, target, kept, becomesGet ? null : body));
  }
}
