package dev.sluice.spring;

import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.reactor.KeyComparison;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import dev.sluice.spring.SluiceProperties.Policy;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.unit.DataSize;

/** Carries the properties over to a builder. */
final class PropertySettings {
  private static final Duration BACKOFF = Duration.ofMillis(100);
  private static final int CACHE_SIZE = 10_000;

  /** The longest array that every JVM can make. */
  private static final int MAX_BYTES = Integer.MAX_VALUE - 8;

  private PropertySettings() {}

  static Limits limits(SluiceProperties properties) {
    Limits limits = Limits.defaults();
    for (Map.Entry<Limit, Integer> limit : properties.limits().entrySet()) {
      limits = limits.with(limit.getKey(), limit.getValue());
    }
    return limits;
  }

  static JsonSchemaOptions jsonSchema(SluiceProperties properties, ResourceLoader resources)
      throws IOException {
    SluiceProperties.Contracts given = properties.jsonSchema();
    JsonSchemaOptions options =
        JsonSchemaOptions.defaults()
            .assertFormats(given.assertFormats())
            .fillDefaults(given.fillDefaults())
            .readOnly(given.readOnly())
            .allowHosts(properties.allow().hosts().toArray(String[]::new));
    for (SluiceProperties.Folder folder : given.folders()) {
      options = options.map(folder.uri(), resources.getResource(folder.location()).getURL());
    }
    return given.dialect() == null ? options : options.dialect(given.dialect());
  }

  static Sluice.Builder builder(SluiceProperties properties) {
    SluiceProperties.Allow allow = properties.allow();
    Sluice.Builder builder =
        Sluice.builder()
            .limits(limits(properties))
            .failFast(properties.failFast())
            .language(properties.language())
            .allowEnv(allow.env().toArray(String[]::new))
            .allowFiles(allow.files().stream().map(Path::of).toArray(Path[]::new))
            .allowHosts(allow.hosts().toArray(String[]::new))
            .allowCommands(allow.commands().toArray(String[]::new))
            .policy(policy(properties.policy(), properties.policy()));
    if (properties.zone() != null) {
      builder.zone(properties.zone());
    }
    if (properties.maxBodySize() != null) {
      builder.limit(Limit.DOCUMENT_SIZE, bytes(properties.maxBodySize()));
    }
    if (properties.concurrency() != null) {
      builder.concurrency(properties.concurrency());
    }
    properties
        .messages()
        .forEach(
            (tag, texts) -> builder.messages(Locale.forLanguageTag(tag.replace('_', '-')), texts));
    properties
        .policies()
        .forEach((source, own) -> builder.policy(source, policy(own, properties.policy())));
    return builder;
  }

  static SourcePolicy policy(String source, SluiceProperties properties) {
    return policy(
        properties.policies().getOrDefault(source, properties.policy()), properties.policy());
  }

  private static SourcePolicy policy(Policy own, Policy shared) {
    var layers = new Layers(own, shared);
    SourcePolicy policy = SourcePolicy.defaults();
    policy = layers.get(Policy::timeout).map(policy::timeout).orElse(policy);
    policy = layers.get(Policy::maxConcurrency).map(policy::maxConcurrency).orElse(policy);
    policy =
        layers
            .get(Policy::maxSize)
            .map(PropertySettings::bytes)
            .map(policy::maxBytes)
            .orElse(policy);
    policy = layers.get(Policy::maxWait).map(policy::maxWait).orElse(policy);
    policy =
        layers
            .get(Policy::compareKeys)
            .map(all -> all.toArray(KeyComparison[]::new))
            .map(policy::compareKeys)
            .orElse(policy);
    policy = layers.get(Policy::batchSize).map(policy::batchSize).orElse(policy);
    policy = layers.get(Policy::batchWait).map(policy::batchWait).orElse(policy);
    policy = policy.shareBatches(layers.get(Policy::shareBatches).orElse(false));
    int retries = layers.get(Policy::retries).orElse(0);
    if (retries != 0) {
      policy = policy.retry(retries, layers.get(Policy::backoff).orElse(BACKOFF));
    }
    Duration cacheTime = layers.get(Policy::cacheTime).orElse(Duration.ZERO);
    return cacheTime.isZero()
        ? policy
        : policy.cache(cacheTime, layers.get(Policy::cacheSize).orElse(CACHE_SIZE));
  }

  private static int bytes(DataSize size) {
    return (int) Math.max(0, Math.min(size.toBytes(), MAX_BYTES));
  }

  private record Layers(Policy own, Policy shared) {
    <V> Optional<V> get(Function<Policy, @Nullable V> property) {
      return Optional.of(own).map(property).or(() -> Optional.of(shared).map(property));
    }
  }
}
