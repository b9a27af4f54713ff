package dev.sluice.reactor.internal.sources;

import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.util.context.ContextView;

/**
 * The values of a {@code SourcePolicy}. A {@code cacheSize} or {@code maxBytes} of 0 is unset.
 *
 * @param limitIsSet whether {@code maxConcurrency} is the user's, and not the default
 */
public record Policy(
    Duration timeout,
    int maxConcurrency,
    boolean limitIsSet,
    Duration maxWait,
    int maxBytes,
    int retries,
    Duration backoff,
    int batchSize,
    Duration batchWait,
    boolean sharesBatches,
    KeyFolding folding,
    Duration cacheTime,
    int cacheSize,
    Function<ContextView, ? extends @Nullable Object> scope) {}
