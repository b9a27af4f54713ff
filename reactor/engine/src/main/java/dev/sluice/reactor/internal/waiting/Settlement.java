package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Question.Invocation;
import dev.sluice.internal.run.Trampoline;
import dev.sluice.reactor.internal.sources.Registry;
import dev.sluice.reactor.internal.sources.SingleFlight;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/**
 * Turns the {@link Pending} outcome of one validation into a {@code Mono} of its final outcome.
 *
 * <p>A {@code Pending} only describes a wait. A {@link Trampoline} runs the plain steps up to the
 * next one, this class subscribes to what that wait needs, and a {@code flatMap} hands the answer
 * back to the trampoline. So an And is a chain of {@code flatMap}. The trampoline leaves three
 * kinds of wait to this class:
 *
 * <ul>
 *   <li>{@link Pending.Ask} is a question for a lookup, rule or source. Equal questions share one
 *       answer, and the {@link Dispatcher} decides when the keys of a lookup are sent.
 *   <li>{@link Pending.Fork} is the members of an array, an object or an Or. They run together in a
 *       {@code flatMapSequential} and are judged in order. The rest is cancelled as soon as it is
 *       not needed, and a member's error counts only when its turn comes.
 *   <li>{@link Pending.Reused} is an outcome that several branches wait for. It runs once.
 * </ul>
 *
 * <p>Cancelling the {@code Mono} cancels every call that no other validation shares. Steps run on
 * the thread of the answer before them, or on {@code Schedulers.parallel()} when the stack gets
 * deep.
 */
final class Settlement {
  /**
   * Nested operators deepen the call stack, so after this many levels the work moves to a new task.
   */
  private static final int LEVELS_PER_STACK = 32;

  /**
   * The limit of members in progress across all nesting levels, as a multiple of the concurrency.
   */
  private static final int OPEN_WINDOWS = 4;

  private static final Mono<Object> YES = Mono.just(true);

  /** A member's error, deferred until that member is evaluated: an Or may succeed before then. */
  private record Thrown(Throwable error) {}

  /**
   * A question as a key. It is comparable so that the map stays fast if hashes are made to collide.
   */
  private record Asked(Question.Kind kind, String name, Object subject)
      implements Comparable<Asked> {
    static Asked of(Question question) {
      Object subject =
          switch (question.kind()) {
            case RULE, LOOKUP, LOAD, MAIL ->
                ValueKey.exact(
                    question.subject() instanceof Question.Scoped scoped
                        ? scoped.parts()
                        : question.subject());
            case CALL, TRANSFORM ->
                requireNonNullElse(((Invocation) question.subject()).key(), question.subject());
            case SOURCE, CODE, FILE -> question.subject();
          };
      return new Asked(question.kind(), question.name(), subject);
    }

    @Override
    public int compareTo(Asked other) {
      return subject instanceof ValueKey mine && other.subject instanceof ValueKey theirs
          ? mine.compareTo(theirs)
          : 0;
    }
  }

  private final Registry registry;
  private final Dispatcher dispatcher;
  private final int concurrency;
  private final Map<Asked, Mono<Object>> answers = new ConcurrentHashMap<>();

  // A reused outcome can be settled only once. So it keeps running if the branch that started it is
  // cancelled, until the validation ends.
  private final Map<Pending.Reused, Mono<Object>> reusedOutcomes = new ConcurrentHashMap<>();
  private final Sinks.Empty<Void> ended = Sinks.empty();

  Settlement(Registry registry, Dispatcher dispatcher, int concurrency) {
    this.registry = registry;
    this.dispatcher = dispatcher;
    this.concurrency = concurrency;
  }

  /** Goes on with the steps that are waiting. Subscribe in a turn of the dispatcher. */
  Mono<Object> of(Trampoline steps, Pending wait) {
    return Mono.defer(() -> proceed(steps, wait, 0)).doFinally(signal -> ended.tryEmitEmpty());
  }

  /** Records an answer that the validation received before this settlement was created. */
  void remember(Question question, Object answer) {
    answers.put(Asked.of(question), Mono.just(answer));
  }

  private Mono<Object> settle(Object outcome, int level) {
    return outcome instanceof Pending
        ? proceed(new Trampoline(), outcome, level)
        : Mono.just(outcome);
  }

  private Mono<Object> proceed(Trampoline trampoline, Object from, int level) {
    Object outcome = Runner.signalling(() -> trampoline.advance(from));
    if (!(outcome instanceof Pending wait)) {
      return Mono.just(outcome);
    } else if (level == LEVELS_PER_STACK) {
      // The answer returns through just as many operators, so it needs a fresh stack too. A Context
      // lookup recurses through all downstream operators; contextWrite caches the Context and so
      // ends that recursion.
      return onFreshStack(wait)
          .flatMap(same -> proceed(trampoline, same, 0))
          .flatMap(this::onFreshStack)
          .contextWrite(Function.identity());
    }
    return await(wait, level + 1).flatMap(settled -> proceed(trampoline, settled, level + 1));
  }

  private Mono<Object> await(Pending wait, int level) {
    if (wait instanceof Pending.Ask ask) {
      return answer(ask.question);
    } else if (wait instanceof Pending.Reused reused) {
      return reusedOutcomes.computeIfAbsent(
          reused,
          unused ->
              Mono.defer(() -> settle(reused.outcome(), level))
                  .takeUntilOther(ended.asMono())
                  .cache());
    }
    return fork((Pending.Fork) wait, level);
  }

  private Mono<Object> fork(Pending.Fork fork, int level) {
    return slice(fork, fork.from, level)
        .expand(next -> slice(fork, next, level))
        .then(Mono.fromSupplier(() -> Runner.signalling(fork.sequence::finish)));
  }

  /**
   * Settles members from an index on, and gives the index of the next one that is needed, if any.
   * Nested arrays would multiply the concurrency, so if too many members are in progress, it starts
   * only as many as the overall limit allows.
   */
  private Mono<Integer> slice(Pending.Fork fork, int from, int level) {
    int left = fork.sequence.size() - from;
    int window = Math.min(left, concurrency);
    long room = (long) OPEN_WINDOWS * concurrency - dispatcher.openMembers.get();
    int count = room >= window ? left : (int) Math.max(1, room);
    return Flux.range(from, count)
        .flatMapSequential(index -> member(fork, index, level), Math.min(count, window), 1)
        .index()
        .all(
            member -> {
              if (member.getT2() instanceof Thrown thrown) {
                throw Exceptions.propagate(thrown.error);
              }
              return Runner.signalling(
                  () -> fork.sequence.accept(from + member.getT1().intValue(), member.getT2()));
            })
        .mapNotNull(needsMore -> needsMore && count < left ? from + count : null);
  }

  private Mono<Object> member(Pending.Fork fork, int index, int level) {
    return Mono.using(
            dispatcher.openMembers::incrementAndGet,
            open -> settle(Runner.signalling(() -> fork.start(index)), level),
            open -> dispatcher.openMembers.decrementAndGet())
        .onErrorResume(error -> Mono.just(new Thrown(error)));
  }

  /** Within one validation, a question is asked once. */
  private Mono<Object> answer(Question question) {
    return Runner.signalling(
        () -> answers.computeIfAbsent(Asked.of(question), asked -> ask(asked, question)));
  }

  /**
   * Asks a question. The answer then replaces the operator chain in the map, to save memory in
   * large arrays.
   */
  private Mono<Object> ask(Asked asked, Question question) {
    return SingleFlight.of(
        dispatcher
            .await(Mono.defer(() -> Runner.signalling(() -> registry.answer(question, dispatcher))))
            .doOnNext(answer -> answers.put(asked, settled(answer))));
  }

  private static Mono<Object> settled(Object answer) {
    return Boolean.TRUE.equals(answer) ? YES : Mono.just(answer);
  }

  private Mono<Object> onFreshStack(Object value) {
    return dispatcher.await(Mono.just(value).publishOn(Schedulers.parallel()));
  }
}
