package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Violation;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.reference.DataReferences;
import dev.sluice.internal.report.FaultViolation;
import dev.sluice.internal.report.InvalidResult;
import dev.sluice.internal.report.Messages;
import dev.sluice.internal.report.ValidResult;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Services;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Trampoline;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The root node of a schema with its settings. It converts inputs to plain values, checks them, and
 * turns each outcome into a {@link Result}.
 */
public final class CompiledSchema {
  private final Node root;
  private final Settings settings;
  private final Messages messages;
  private final boolean waits;
  private final boolean readsContext;
  private final boolean warns;
  private final Map<Type, Binder> binders = new ConcurrentHashMap<>();
  private final Function<Type, Binder> binderOfType = this::binder;

  CompiledSchema(Node root, Settings settings, boolean waits, boolean readsContext, boolean warns) {
    this.warns = warns;
    this.root = root;
    this.settings = settings;
    this.messages = new Messages(settings.language(), settings.messages());
    this.waits = waits;
    this.readsContext = readsContext;
  }

  public Node root() {
    return root;
  }

  public Settings settings() {
    return settings;
  }

  public Messages messages() {
    return messages;
  }

  /** Whether an outcome can be {@link Pending}. */
  public boolean waits() {
    return waits;
  }

  public boolean readsContext() {
    return readsContext;
  }

  public Binder binder(Type type) {
    Binder known = binders.get(type);
    return known != null
        ? known
        : binders.computeIfAbsent(type, unused -> new Binder(type, settings.mapping(), root));
  }

  /** Returns the outcome for any Java value. */
  public Object check(@Nullable Object input, Map<String, ?> ofCaller) {
    Map<String, ?> context =
        readsContext && input instanceof Carrier carrier
            ? requireNonNullElse(carrier.context(), ofCaller)
            : ofCaller;
    try {
      Object value = input;
      if (input instanceof Carrier carrier) {
        value = carrier.content();
        if (value instanceof byte[] json) {
          return checkJson(json, carrier.line(), carrier.column(), context);
        }
      }
      Object plain =
          value instanceof Carrier.Tree tree ? tree.value() : Plain.of(value, settings.limits());
      Scope scope = scope(context, new WorkBudget(settings.limits(), 0, plain));
      if (value instanceof Carrier.Tree) {
        scope.state().markTyped();
      }
      return settled(checkPlain(plain, scope), scope);
    } catch (MalformedException | LimitException | StackOverflowError refused) {
      return refusal(refused);
    }
  }

  /** Returns the outcome for a JSON document. */
  public Object checkJson(byte[] json, Map<String, ?> context) {
    return checkJson(json, 1, 1, context);
  }

  private Object checkJson(byte[] json, long line, long column, Map<String, ?> context) {
    Scope scope = scope(context, new WorkBudget(settings.limits(), json.length, null));
    try {
      return settled(
          settings.referencesInData()
              ? checkPlain(parse(json, scope), scope)
              : JsonReader.read(json, settings.limits(), tokens -> read(tokens, scope)),
          scope);
    } catch (Abandoned abandoned) {
      return abandoned.failure;
    } catch (MalformedException malformed) {
      return Failure.of(malformed.startingAt(line, column));
    } catch (LimitException | StackOverflowError refused) {
      return refusal(refused);
    }
  }

  public Result result(Object outcome) {
    return outcome instanceof Failure failure
        ? new InvalidResult(failure, settings.maxViolations(), messages, List.of())
        : (Result) outcome;
  }

  /**
   * Completes a pending outcome on this thread unless the schema is asynchronous. A valid one
   * becomes its result, which is where output options take effect.
   */
  private Object settled(Object outcome, Scope scope) {
    if (outcome instanceof Pending) {
      Object rest = Pending.then(outcome, value -> settled(value, scope));
      return waits ? rest : Trampoline.settleNow(rest);
    }
    List<Violation> warnings =
        warns ? FaultViolation.all(scope.warnings(), "", Integer.MAX_VALUE, messages) : List.of();
    return outcome instanceof Failure failure
        ? new InvalidResult(failure, settings.maxViolations(), messages, warnings)
        : new ValidResult(
            scope.state().hasShown() ? Views.shown(outcome) : outcome,
            scope.state().hasTyped(),
            binderOfType,
            scope.state().bound(),
            warnings);
  }

  private Scope scope(Map<String, ?> context, Limits work) {
    Scope root = Scope.root(settings, context, work);
    return warns ? root.holdingWarnings() : root;
  }

  private Object checkPlain(@Nullable Object value, Scope scope) {
    Object input = Nothing.wrap(value);
    if (!settings.referencesInData()) {
      return root.check(input, scope);
    }
    return Pending.then(
        DataReferences.resolve(
            input,
            scope,
            step -> SchemaCompiler.compile(step, settings.with(Services.NONE)).root()),
        resolved -> resolved instanceof Failure ? resolved : root.check(resolved, scope));
  }

  private @Nullable Object parse(byte[] json, Scope scope) {
    return JsonReader.<@Nullable Object>read(
        json,
        settings.limits(),
        tokens -> {
          tokens.keepSpellings(scope.state()::markTyped);
          return tokens.value();
        });
  }

  private Object read(JsonReader tokens, Scope scope) {
    try {
      tokens.keepSpellings(scope.state()::markTyped);
      return root.read(tokens, scope);
    } catch (LimitException exceeded) {
      Failure failure = Failure.of(exceeded);
      if (exceeded.limit() != Limit.NESTING) {
        for (String key : tokens.keysOutward()) {
          failure = failure.at(key);
        }
      }
      throw new Abandoned(failure);
    }
  }

  private Failure refusal(Throwable refused) {
    if (refused instanceof MalformedException malformed) {
      return Failure.of(malformed);
    }
    // The stack can overflow before the nesting limit is reached, if that limit was raised or the
    // stack is small.
    return Failure.of(
        refused instanceof LimitException exceeded
            ? exceeded
            : new LimitException(Limit.NESTING, settings.limits().get(Limit.NESTING)));
  }

  /** Thrown to stop reading a JSON document before its end. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Failure failure;

    Abandoned(Failure failure) {
      super(null, null, false, false);
      this.failure = failure;
    }
  }
}
