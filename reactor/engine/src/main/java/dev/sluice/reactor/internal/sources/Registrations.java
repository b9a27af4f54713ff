package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Texts;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;

/** What a builder has collected. {@link Registry} copies it. */
public final class Registrations {
  private static final Set<String> BUILT_IN =
      Set.of("struct", "data", "context", "env", "file", "http", "https", "cmd");

  public final List<String> variables = new ArrayList<>();
  public final List<Path> roots = new ArrayList<>();
  public final List<String> hosts = new ArrayList<>();
  public final List<String> programs = new ArrayList<>();
  public final Map<String, Policy> policies = new HashMap<>();
  public Policy defaultPolicy;
  public @Nullable UnaryOperator<HttpClient> httpCustomizer;
  public @Nullable InetSocketAddress nameServer;

  final Map<String, Function<Object, ? extends Mono<Boolean>>> rules = new HashMap<>();
  final Map<String, Lookup> lookups = new HashMap<>();
  final Map<String, Function<String, ? extends Mono<?>>> schemes = new HashMap<>();

  public Registrations(Policy defaultPolicy) {
    this.defaultPolicy = defaultPolicy;
  }

  public void rule(String name, Function<Object, ? extends Mono<Boolean>> rule) {
    rules.put(name, requireNonNull(rule));
  }

  public void lookup(String name, Lookup lookup) {
    lookups.put(name, lookup);
  }

  public void scheme(String scheme, Function<String, ? extends Mono<?>> read) {
    if (!scheme.matches("[a-z][a-z0-9+.-]*") || BUILT_IN.contains(scheme)) {
      throw new IllegalArgumentException(
          "A scheme must be a lower-case word that is not built in, unlike " + Texts.quote(scheme));
    }
    schemes.put(scheme, requireNonNull(read));
  }
}
