package dev.sluice.reactor.internal.sources;

import dev.sluice.internal.model.Address;
import dev.sluice.internal.net.AllowedHosts;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;

/**
 * Reads references with GET from the allowed hosts. Netty is not loaded until the first request.
 */
final class HttpScheme implements Scheme {
  private final AllowedHosts hosts;
  private final @Nullable UnaryOperator<HttpClient> customizer;
  private volatile @Nullable HttpReader reader;

  HttpScheme(AllowedHosts hosts, @Nullable UnaryOperator<HttpClient> customizer) {
    this.hosts = hosts;
    this.customizer = customizer;
  }

  @Override
  public @Nullable String refusal(Address address) {
    URI url = url(address);
    // If an interpolated value is part of the host, the host can be checked only once that value is
    // known.
    boolean placesHost = address.render(value -> "\0").split("[/?]", 2)[0].contains("\0");
    if (placesHost ? !hosts.isEmpty() : url != null && hosts.allows(url)) {
      return null;
    } else if (!placesHost && (url == null || url.getHost() == null)) {
      return address + " is not a valid URL";
    }
    String host =
        placesHost || url == null
            ? "its host"
            : url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    return address + " is not enabled; allow " + host + " with allowHosts or --allow-host";
  }

  @Override
  public Mono<?> read(Address address, int maxBytes) {
    URI url = url(address);
    boolean emptiesSegment =
        address.render(value -> value.isEmpty() ? "\0" : "x").split("\\?", 2)[0].contains("\0");
    if (url == null || !hosts.allows(url) || emptiesSegment || hasDotSegment(address, url)) {
      return Mono.empty();
    }
    return Scheme.blocking(() -> reader().get(url, maxBytes)).flatMap(text -> text);
  }

  /**
   * Whether a URL with interpolated values has a {@code .} or {@code ..} segment. Percent-encoding
   * is no protection, because servers resolve encoded dots too.
   */
  private static boolean hasDotSegment(Address address, URI url) {
    return address.parts().stream().anyMatch(Address.Part::placed)
        && Stream.of(url.getPath().split("[/\\\\]", -1))
            .anyMatch(segment -> segment.equals(".") || segment.equals(".."));
  }

  private static @Nullable URI url(Address address) {
    try {
      return new URI(address.scheme() + "://" + address.render(Scheme::percentEncode));
    } catch (URISyntaxException e) {
      return null;
    }
  }

  private HttpReader reader() {
    HttpReader known = reader;
    if (known == null) {
      known = new HttpReader(hosts, customizer);
      reader = known;
    }
    return known;
  }
}
