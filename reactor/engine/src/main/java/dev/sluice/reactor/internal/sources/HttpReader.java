package dev.sluice.reactor.internal.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpUtil;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.util.Base64;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientResponse;

/** Fetches a text. It follows redirects itself, to check each against the allowed hosts. */
final class HttpReader {
  private static final int MAX_REDIRECTS = 5;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final AllowedHosts hosts;
  private final HttpClient client;

  HttpReader(AllowedHosts hosts, @Nullable UnaryOperator<HttpClient> customizer) {
    this.hosts = hosts;
    HttpClient plain = HttpClient.create();
    this.client = (customizer == null ? plain : customizer.apply(plain)).followRedirect(false);
  }

  Mono<String> get(URI url, int maxBytes) {
    return get(url, url, 0, maxBytes);
  }

  private Mono<String> get(URI url, URI first, int redirects, int maxBytes) {
    return Mono.defer(
            () ->
                authorized(url, first)
                    .get()
                    .uri(withoutUser(url))
                    .response((response, body) -> answer(response, body, url, maxBytes))
                    .next())
        // The first connection reads the trust store and the resolver's files.
        .subscribeOn(Schedulers.boundedElastic())
        .flatMap(
            answer -> {
              if (!(answer instanceof URI next)) {
                return Mono.just((String) answer);
              }
              return redirects == MAX_REDIRECTS
                  ? Mono.error(
                      SourceFailure.permanent("redirects more than " + MAX_REDIRECTS + " times"))
                  : get(next, first, redirects + 1, maxBytes);
            });
  }

  /**
   * Adds the credentials in the schema's URL as basic authentication, but only for requests to that
   * URL's origin.
   */
  private HttpClient authorized(URI url, URI first) {
    if (first.getUserInfo() == null || !origin(url).equals(origin(first))) {
      return client;
    }
    String basic =
        "Basic " + Base64.getEncoder().encodeToString(first.getUserInfo().getBytes(UTF_8));
    return client.headers(headers -> headers.set(HttpHeaderNames.AUTHORIZATION, basic));
  }

  /** Gives the text, or the URL to go on with. A body that is not read closes its connection. */
  private Mono<Object> answer(
      HttpClientResponse response, ByteBufFlux body, URI url, int maxBytes) {
    int status = response.status().code();
    if (REDIRECTS.contains(status)) {
      return Mono.fromCallable(
          () -> target(url, response.responseHeaders().get(HttpHeaderNames.LOCATION)));
    } else if (status == 404 || status == 410) {
      return Mono.empty();
    } else if (status / 100 != 2) {
      String reason = "answered with the status " + status;
      return Mono.error(
          status >= 500 || status == 408 || status == 429
              ? SourceFailure.retryable(reason)
              : SourceFailure.permanent(reason));
    }
    String type = response.responseHeaders().get(HttpHeaderNames.CONTENT_TYPE, "");
    Charset charset = HttpUtil.getCharset(type.replace("\"", ""), UTF_8);
    return body.asByteArray()
        .collect(
            ByteArrayOutputStream::new,
            (all, chunk) -> {
              if (chunk.length > maxBytes - all.size()) {
                throw SourceFailure.tooLarge(maxBytes);
              }
              all.writeBytes(chunk);
            })
        .map(
            all ->
                charset.equals(UTF_8)
                    ? Scheme.text(all.toByteArray())
                    : Scheme.withoutLastBreak(all.toString(charset)));
  }

  private URI target(URI from, @Nullable String location) {
    URI target;
    try {
      target =
          URI.create(withoutUser(from))
              .resolve(new URI(requireNonNullElse(location, "no location")));
    } catch (URISyntaxException e) {
      throw SourceFailure.permanent("redirects to no valid URL");
    }
    if (!hosts.allows(target)) {
      throw SourceFailure.permanent("redirects to a host that is not allowed");
    }
    if (from.getScheme().equalsIgnoreCase("https")
        && !target.getScheme().equalsIgnoreCase("https")) {
      throw SourceFailure.permanent("redirects from https to http");
    }
    return target;
  }

  private static String origin(URI url) {
    return (url.getScheme() + "://" + url.getHost()).toLowerCase(Locale.ROOT)
        + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  private static String withoutUser(URI url) {
    URI ascii = URI.create(url.toASCIIString());
    return origin(ascii)
        + (ascii.getRawPath().isEmpty() ? "/" : ascii.getRawPath())
        + (ascii.getRawQuery() == null ? "" : "?" + ascii.getRawQuery());
  }
}
