package dev.sluice.reactor.internal.sources;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Copies;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.run.Question;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * A lookup together with the {@link Guard} that applies its policy. Batches of keys are sent here.
 */
public final class GuardedLookup {
  private final Lookup lookup;
  private final Guard guard;
  private final Limits limits;
  private final String source;
  private final @Nullable SharedBatches shared;

  GuardedLookup(String name, Lookup lookup, Guard guard, Limits limits) {
    this.lookup = lookup;
    this.guard = guard;
    this.limits = limits;
    this.source = new Question(Question.Kind.LOOKUP, name, Nothing.MISSING).toString();
    this.shared =
        guard.policy().sharesBatches() ? new SharedBatches(guard, source, this::query) : null;
  }

  public Policy policy() {
    return guard.policy();
  }

  /** Returns why this lookup cannot answer the question, or null if it can. */
  @Nullable String refusal(Question question) {
    if (question.kind() == Question.Kind.LOAD && !hasRows()) {
      return question + " gives only keys; register it as a loader";
    }
    return question.subject() instanceof Question.Scoped && !lookup.takesScope()
        ? question
            + " takes no scope; make its key a record of two components, the scope and the value"
        : null;
  }

  boolean hasRows() {
    return lookup.hasRows();
  }

  /** Returns the key as the query takes it, or null if no such key can exist. */
  public @Nullable Object typedKey(Object subject) {
    return lookup.typedKey(subject);
  }

  public ValueKey keyOf(Object typedKey) {
    return new ValueKey(Plain.of(typedKey, limits));
  }

  /**
   * Returns the answer for a row. A loaded row is copied, since several callers may share it and
   * each may modify its result.
   */
  public static Object answerTo(Question question, Object row) {
    return question.kind() == Question.Kind.LOAD ? Copies.of(row) : row;
  }

  Mono<Object> answer(Question question, Batches batches) {
    Object typed = typedKey(question.subject());
    if (typed == null) {
      return Mono.just(Nothing.MISSING);
    }
    ValueKey key = keyOf(typed);
    return guard
        .cachedFromBatch(key, batches.join(this, key, typed))
        .map(row -> answerTo(question, row));
  }

  /** Gives the rows for these keys, and maybe for others. */
  public Mono<Map<ValueKey, Object>> fetch(Map<ValueKey, Object> keys, Object caller) {
    return shared == null
        ? guard.call(source, caller, () -> query(keys))
        : shared.fetch(keys, caller);
  }

  /**
   * Like {@link #fetch}, but if some keys make the query fail, only those keys are mapped to the
   * exception instead of a row.
   */
  public Mono<Map<ValueKey, Object>> fetchApart(Map<ValueKey, Object> keys, Object caller) {
    return fetch(keys, caller)
        .onErrorResume(
            CouldNotCheckException.class,
            outage ->
                new FailedBatch(some -> guard.callOnce(source, caller, () -> query(some)))
                    .settle(keys, outage));
  }

  private Mono<Map<ValueKey, Object>> query(Map<ValueKey, Object> keys) {
    guard.batchBegins();
    return lookup.fetch(keys, guard.policy().folding(), limits);
  }
}
