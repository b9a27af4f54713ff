package dev.sluice.internal.run;

import dev.sluice.internal.data.ValueKey;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * The subject of a call of the user's code.
 *
 * @param key equal for calls that can share an answer; null if the answer may depend on more than
 *     the value
 */
public record Invocation(@Nullable ValueKey key, Supplier<Publisher<?>> start) {}
