package dev.sluice.reactor.internal.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.OptionalLibrary;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.model.Address;
import dev.sluice.internal.net.AllowedHosts;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Question.Invocation;
import dev.sluice.internal.run.Services;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.scalar.FileQuery;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The lookups, rules and sources of one {@code Sluice}, each with a {@link Guard} that applies its
 * policy.
 */
public final class Registry implements Services {
  private static final String CODE = "code";
  private static final String MAIL = "mx";
  private static final OptionalLibrary NETTY =
      new OptionalLibrary(
          "io.projectreactor.netty:reactor-netty-http", "reactor.netty.http.client.HttpClient");

  private final Map<String, Function<Object, ? extends Mono<Boolean>>> rules;
  private final Map<String, GuardedLookup> lookups = new HashMap<>();
  private final Map<String, Scheme> schemes = new TreeMap<>();
  private final Map<String, Guard> ruleGuards = new HashMap<>();

  private final Map<String, Guard> sourceGuards = new HashMap<>();

  private final Guard codeGuard;
  private final Guard mailGuard;
  private final FileScheme files;
  private final MailServers mailServers;
  private final Settings settings;

  public Registry(Registrations given, Settings settings, Observer observer) {
    this.settings = settings;
    this.rules = Map.copyOf(given.rules);

    this.files = new FileScheme(new FileRoots(given.roots));
    this.mailServers = new MailServers(given.nameServer);
    given.schemes.forEach((name, read) -> schemes.put(name, Scheme.ofUser(read)));
    schemes.put("env", new EnvScheme(List.copyOf(given.variables)));
    schemes.put("file", files);
    schemes.put("http", new HttpScheme(new AllowedHosts(given.hosts), given.httpCustomizer));
    schemes.put("cmd", new CommandScheme(Set.copyOf(given.programs)));

    Set<String> names = new HashSet<>();
    Function<String, Guard> guard =
        name -> {
          names.add(name);
          return new Guard(
              name,
              given.policies.getOrDefault(name, given.defaultPolicy),
              settings.limits(),
              observer);
        };
    Stream.concat(rules.keySet().stream(), settings.callbacks().waiting().stream())
        .forEach(name -> ruleGuards.put(name, guard.apply(name)));
    given.lookups.forEach(
        (name, lookup) ->
            lookups.put(
                name, new GuardedLookup(name, lookup, guard.apply(name), settings.limits())));
    schemes.keySet().forEach(name -> sourceGuards.put(name, guard.apply(name)));
    this.codeGuard = guard.apply(CODE);
    this.mailGuard = guard.apply(MAIL);
    for (String name : given.policies.keySet()) {
      if (!names.contains(name)) {
        throw new IllegalArgumentException(
            "There is a policy for "
                + Texts.quote(name)
                + ", but no such source"
                + Suggestions.hint(name, names));
      }
    }
  }

  @Override
  public @Nullable String refusal(Question question, Set<String> registered) {
    String name = question.name();
    if (question.kind() == Question.Kind.MAIL
        || (question.kind() == Question.Kind.SOURCE && schemeName(question).equals("http"))) {
      NETTY.require("Asking " + question);
    }
    return switch (question.kind()) {
      case TRANSFORM -> unknown(question, registered);
      case RULE, CALL ->
          unknown(question, Stream.concat(rules.keySet().stream(), registered.stream()).toList());
      case LOOKUP, LOAD ->
          lookups.containsKey(name)
              ? lookups.get(name).refusal(question)
              : unknown(question, lookups.keySet());
      case SOURCE -> {
        Scheme scheme = schemes.get(schemeName(question));
        yield scheme == null
            ? unknown(
                question,
                Stream.concat(
                        schemes.keySet().stream(), Stream.of("https", "context", "struct", "data"))
                    .toList())
            : scheme.refusal((Address) question.subject());
      }
      case FILE -> files.refusalOfType();
      case CODE, MAIL -> null;
    };
  }

  private static @Nullable String unknown(Question question, Collection<String> known) {
    return known.contains(question.name())
        ? null
        : "there is no " + question + Suggestions.hint(question.name(), known);
  }

  /** Returns the lookup that can answer a question, or null. */
  public @Nullable GuardedLookup lookupFor(Question question) {
    GuardedLookup lookup = lookups.get(question.name());
    boolean isLookup =
        question.kind() == Question.Kind.LOOKUP || question.kind() == Question.Kind.LOAD;
    return isLookup && lookup != null && lookup.refusal(question) == null ? lookup : null;
  }

  /**
   * Answers a question as its kind demands.
   *
   * @param batches sends a key with others, and gives what the lookup holds for it
   */
  public Mono<Object> answer(Question question, Batches batches) {
    Object subject = question.subject();
    String name = question.name();
    return switch (question.kind()) {
      case RULE -> rules.containsKey(name) ? rule(question, batches) : unregistered(question);
      case LOOKUP, LOAD -> {
        GuardedLookup lookup = lookupFor(question);
        yield lookup == null ? unregistered(question) : lookup.answer(question, batches);
      }
      case CALL, TRANSFORM -> invoke(question, batches);
      case SOURCE -> failureAsAnswer(read(question, batches));
      case CODE ->
          failureAsAnswer(
              codeGuard.call(
                  name,
                  batches,
                  () -> code(subject).map(this::plain).defaultIfEmpty(Nothing.MISSING)));
      case MAIL ->
          mailGuard.cached(
              new ValueKey(subject),
              mailGuard.call(
                  name, batches, () -> mailServers.exist((String) subject).cast(Object.class)));
      case FILE ->
          requireNonNull(sourceGuards.get("file"))
              .call(name, batches, () -> files.answer((FileQuery) subject));
    };
  }

  private Mono<Object> rule(Question question, Object caller) {
    Guard guard = requireNonNull(ruleGuards.get(question.name()));
    Function<Object, ? extends Mono<Boolean>> rule = requireNonNull(rules.get(question.name()));
    return guard.cached(
        ValueKey.exact(question.subject()),
        guard.call(
            question,
            caller,
            () -> rule.apply(question.subject()).defaultIfEmpty(false).cast(Object.class)));
  }

  private Mono<Object> invoke(Question question, Object caller) {
    var invocation = (Invocation) question.subject();
    Guard guard = requireNonNull(ruleGuards.get(question.name()));
    boolean givesData = question.kind() == Question.Kind.TRANSFORM;
    Mono<Object> call =
        guard.call(
            question,
            caller,
            () ->
                Flux.<Object>from(invocation.start().get())
                    .map(each -> givesData ? plain(each) : each)
                    .take(settings.limits().get(Limit.VIOLATIONS))
                    .collectList()
                    .cast(Object.class));
    return invocation.key() == null
        ? call
        : guard.cached(List.of(question.kind(), invocation.key()), call);
  }

  private Mono<Object> read(Question question, Object caller) {
    var address = (Address) question.subject();
    Scheme scheme = requireNonNull(schemes.get(schemeName(question)));
    Guard guard = requireNonNull(sourceGuards.get(schemeName(question)));
    return guard.cached(
        address,
        guard.call(
            address,
            caller,
            () ->
                scheme
                    .read(address, guard.maxBytes())
                    .map(this::plain)
                    .defaultIfEmpty(Nothing.MISSING)));
  }

  private static String schemeName(Question question) {
    return question.name().equals("https") ? "http" : question.name();
  }

  private static Mono<?> code(Object source) {
    if (source instanceof CompletionStage<?> stage) {
      return Mono.fromFuture(stage.toCompletableFuture(), true);
    }
    return source instanceof Mono<?> mono ? mono : Flux.from((Publisher<?>) source).collectList();
  }

  private Object plain(Object value) {
    return requireNonNullElse(Plain.of(value, settings.limits()), Nothing.MISSING);
  }

  private static Mono<Object> failureAsAnswer(Mono<Object> answer) {
    return answer.onErrorResume(CouldNotCheckException.class, Mono::just);
  }

  private static Mono<Object> unregistered(Question question) {
    return Mono.error(new CouldNotCheckException(question.toString(), "is not registered", null));
  }
}
