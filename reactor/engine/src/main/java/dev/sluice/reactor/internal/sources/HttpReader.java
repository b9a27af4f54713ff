package dev.sluice.reactor.internal.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.net.AllowedHosts;
import dev.sluice.reactor.internal.fetch.FetchException;
import dev.sluice.reactor.internal.fetch.Fetcher;
import dev.sluice.reactor.internal.fetch.HttpUrl;
import dev.sluice.reactor.internal.fetch.Request;
import dev.sluice.reactor.internal.fetch.Response;
import java.net.URI;
import java.util.Base64;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.client.HttpClient;

/** Fetches a text from the allowed hosts, and says what each response means for a reference. */
final class HttpReader {
  private final AllowedHosts hosts;
  private final Fetcher fetcher;

  HttpReader(AllowedHosts hosts, @Nullable UnaryOperator<HttpClient> customizer) {
    this.hosts = hosts;
    HttpClient plain = HttpClient.create();
    this.fetcher =
        new Fetcher(customizer == null ? plain : customizer.apply(plain), Response::isWhole);
  }

  /** Call this off the event loop: parsing the first URL reads a file. */
  Mono<String> get(URI url, int maxBytes) {
    var first = new Request("GET", HttpUrl.parse(url.toASCIIString()), credentials(url), null);
    return Fetcher.follow(first, request -> send(request, maxBytes), Response::isWhole)
        .flatMap(response -> Scheme.blocking(() -> text(response)))
        .onErrorMap(FetchException.class, error -> failure(error, maxBytes));
  }

  private static Map<String, String> credentials(URI url) {
    String user = url.getUserInfo();
    return user == null
        ? Map.of()
        : Map.of(
            "Authorization", "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
  }

  private Mono<Response> send(Request request, int maxBytes) {
    if (!hosts.allows(request.url().host(), request.url().port())) {
      throw SourceFailure.permanent("redirects to a host that is not allowed");
    }
    // The first connection reads the trust store and the resolver's files.
    return Mono.defer(() -> fetcher.send(request, maxBytes))
        .subscribeOn(Schedulers.boundedElastic());
  }

  private static @Nullable String text(Response response) {
    int status = response.status().code();
    // 204 counts as not found. Read as an empty string, it would make a deny list deny nothing.
    if (status == 204 || status == 404 || status == 410) {
      return null;
    } else if (!Response.isWhole(status)) {
      String reason = "answered with the status " + status;
      throw status >= 500 || status == 408 || status == 429
          ? SourceFailure.retryable(reason)
          : SourceFailure.permanent(reason);
    }
    try {
      return Scheme.withoutLastBreak(response.text());
    } catch (MalformedException e) {
      throw SourceFailure.permanent("is " + e.getMessage());
    }
  }

  private static SourceFailure failure(FetchException error, int maxBytes) {
    String reason = "could not be fetched: " + error.getMessage();
    return switch (error.kind()) {
      case TOO_LARGE -> SourceFailure.tooLarge(maxBytes);
      case TOO_MANY_REDIRECTS ->
          SourceFailure.permanent("redirects more than " + Fetcher.MAX_REDIRECTS + " times");
      case DAMAGED -> SourceFailure.retryable(reason);
      case OTHER -> SourceFailure.permanent(reason);
    };
  }
}
