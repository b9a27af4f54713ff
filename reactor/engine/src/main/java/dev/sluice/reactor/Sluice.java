package dev.sluice.reactor;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.RuleContext;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SettingsBuilder;
import dev.sluice.internal.bind.CodeRegistry;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.run.Settings;
import dev.sluice.reactor.internal.sources.Lookup;
import dev.sluice.reactor.internal.sources.Observer;
import dev.sluice.reactor.internal.sources.Registrations;
import dev.sluice.reactor.internal.sources.Registry;
import dev.sluice.reactor.internal.waiting.Runner;
import dev.sluice.reactor.internal.waiting.ValidatorAccess;
import dev.sluice.spi.Rejection;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.util.Loggers;

/**
 * Compiles schemas to {@link Validator}s. It holds the settings, the rules, lookups and sources,
 * and their caches, so an application should share one instance. Thread-safe.
 *
 * <pre>{@code
 * var sluice = Sluice.builder().lookup("customers", repository::existingIds).build();
 * Mono<Result> result = sluice.compile(integer().foundIn("customers")).apply(90417);
 * }</pre>
 */
public final class Sluice {
  static {
    ValidatorAccess.grant(
        new ValidatorAccess.Grant() {
          @Override
          public CompiledSchema compiled(Validator validator) {
            return validator.compiled();
          }

          @Override
          public Validator compile(Sluice sluice, Schema schema, Mapping mapping) {
            return sluice.validator(
                SchemaCompiler.compile(schema, sluice.settings.with(sluice.registry, mapping)));
          }
        });
  }

  private final Settings settings;
  private final Registry registry;
  private final int concurrency;
  private final Observer observer;

  private Sluice(Settings settings, Registry registry, int concurrency, Observer observer) {
    this.settings = settings.with(registry);
    this.registry = registry;
    this.concurrency = concurrency;
    this.observer = observer;
  }

  /** Returns an instance with the default settings and no external sources. */
  public static Sluice create() {
    return builder().build();
  }

  /** Returns a builder with the default settings. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Compiles a schema. Call this once, at start-up: it loads the resources that the schema's types
   * need, so that no validation has to. Anything that is legal but probably unintended, such as a
   * reference to a misspelt key, is logged as a warning.
   *
   * @throws SchemaException with all errors in the schema, such as a lookup or source that is not
   *     registered
   */
  public Validator compile(Schema schema) {
    return validator(
        SchemaCompiler.compile(
            schema,
            settings,
            warning -> Loggers.getLogger(Sluice.class).warn("Schema warning: {}", warning)));
  }

  private Validator validator(CompiledSchema compiled) {
    return new Validator(new Runner(compiled, registry, concurrency, observer));
  }

  /** Returns the configured limits, for code that decodes input before it reaches a validator. */
  public Limits limits() {
    return settings.limits();
  }

  /**
   * Collects settings, rules, lookups and sources.
   *
   * <p>The publisher of an asynchronous rule, transform, lookup or source is subscribed to with the
   * caller's Reactor {@code Context}, runs under a {@link SourcePolicy}, and is cancelled when no
   * validation needs its answer any more. It must not block. An error from it is not a violation:
   * it means that the value could not be checked.
   */
  public static final class Builder extends SettingsBuilder<Builder> {
    private final Registrations registrations =
        new Registrations(SourcePolicy.defaults().snapshot());
    private final CodeRegistry waitingCode = new CodeRegistry();
    private int concurrency = 1_000;
    private Observer observer = Observer.NONE;

    private Builder() {}

    /**
     * Registers an asynchronous rule for the option {@code check}. The value is invalid if the
     * {@code Mono} emits false or completes empty.
     */
    public Builder asyncRule(String name, Function<Object, ? extends Mono<Boolean>> rule) {
      registrations.rule(name, rule);
      return this;
    }

    /**
     * Registers an asynchronous rule for {@code check} and {@code checkKeys}. The rule receives the
     * value bound to {@code type}, and emits the violations, or completes empty if the value is
     * valid. Its answers are never cached, because they may depend on the context.
     */
    public <T> Builder asyncRule(
        String name,
        Class<T> type,
        BiFunction<? super T, RuleContext, ? extends Publisher<Rejection>> rule) {
      waitingCode.rule(name, type, rule, true);
      return this;
    }

    /**
     * Registers an asynchronous function for the option {@code transform}. The value is invalid if
     * the {@code Mono} completes empty.
     */
    public <T> Builder asyncTransform(
        String name, Class<T> type, Function<? super T, ? extends Mono<?>> change) {
      waitingCode.transform(name, type, change, true);
      return this;
    }

    /**
     * Registers a lookup for {@code foundIn} and {@code absentFrom}. The function receives a batch
     * of distinct, cleaned keys and emits those that exist, in any order. Keys are compared by
     * value, so an emitted {@code Integer} matches an equal {@code Long} key.
     */
    public Builder lookup(String name, Function<Set<Object>, ? extends Publisher<?>> existing) {
      return lookup(name, Object.class, existing);
    }

    /**
     * Registers a lookup with typed keys. A key that cannot be converted to {@code keyType} counts
     * as not found, and is not passed to the function.
     */
    public <K> Builder lookup(
        String name, Class<K> keyType, Function<Set<K>, ? extends Publisher<?>> existing) {
      registrations.lookup(name, Lookup.ofKeys(keyType, existing));
      return this;
    }

    /**
     * Registers a lookup that emits whole rows, and so also supports {@code loadFrom}. In the
     * result, rows are converted to maps, lists and scalars, like records and beans in the input.
     */
    public <K, V> Builder loader(
        String name,
        Class<K> keyType,
        Function<Set<K>, ? extends Publisher<V>> rows,
        Function<? super V, ?> keyOfRow) {
      registrations.lookup(name, Lookup.ofRows(keyType, rows, keyOfRow));
      return this;
    }

    /**
     * Registers a URI scheme for references. The function receives the part after {@code
     * scheme://}, in which interpolated values are percent-encoded. An empty {@code Mono} means not
     * found.
     *
     * @throws IllegalArgumentException if the scheme is a built-in one
     */
    public Builder source(String scheme, Function<String, ? extends Mono<?>> read) {
      registrations.scheme(scheme, read);
      return this;
    }

    /** Lets references read these environment variables; {@code APP_*} stands for a prefix. */
    public Builder allowEnv(String... names) {
      registrations.variables.addAll(List.of(names));
      return this;
    }

    /** Lets references and the type {@code file} see the files inside these folders. */
    public Builder allowFiles(Path... roots) {
      registrations.roots.addAll(List.of(roots));
      return this;
    }

    /**
     * Lets references GET from these hosts: {@code example.com} on ports 80 and 443, {@code
     * example.com:8080}, or {@code *.example.com}. Each redirect is checked again.
     */
    public Builder allowHosts(String... hosts) {
      registrations.hosts.addAll(List.of(hosts));
      return this;
    }

    /** Lets references run these programs, spelled as in the references, without a shell. */
    public Builder allowCommands(String... programs) {
      registrations.programs.addAll(List.of(programs));
      return this;
    }

    /** Adjusts the client for HTTP references, such as its headers, trust store or proxy. */
    public Builder httpClient(UnaryOperator<HttpClient> customizer) {
      registrations.httpCustomizer = requireNonNull(customizer);
      return this;
    }

    /** Sets the name server that {@code checkServer} asks, instead of the system's. */
    public Builder nameServer(InetSocketAddress server) {
      registrations.nameServer = requireNonNull(server);
      return this;
    }

    /** Sets the default policy, for every lookup, rule and source that has no policy of its own. */
    public Builder policy(SourcePolicy policy) {
      registrations.defaultPolicy = policy.snapshot();
      return this;
    }

    /**
     * Sets the policy of one source.
     *
     * @param source the name of a lookup, an async rule or a scheme ({@code http} covers {@code
     *     https}), {@code mx} for mail servers, or {@code code} for references to a {@code
     *     Publisher} or {@code CompletionStage}
     */
    public Builder policy(String source, SourcePolicy policy) {
      registrations.policies.put(source, policy.snapshot());
      return this;
    }

    /**
     * Sets how many entries of an array, or events of a stream, may wait for asynchronous checks at
     * the same time. The default is 1,000.
     */
    public Builder concurrency(int concurrency) {
      if (concurrency < 1) {
        throw new IllegalArgumentException(
            "The concurrency must be at least 1, not " + concurrency);
      }
      this.concurrency = concurrency;
      return this;
    }

    /** Records validations, violations, the latency of sources and cache hits. */
    public Builder meters(Meters meters) {
      this.observer = meters.observer();
      return this;
    }

    /**
     * Builds the instance.
     *
     * @throws IllegalArgumentException if a policy names an unknown source, or an allowed folder or
     *     host is unusable
     */
    public Sluice build() {
      Settings plain = settings();
      Settings settings = plain.with(waitingCode.addTo(plain.callbacks(), plain.mapping()));
      return new Sluice(
          settings, new Registry(registrations, settings, observer), concurrency, observer);
    }

    @Override
    protected Builder self() {
      return this;
    }
  }
}
