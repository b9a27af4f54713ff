package dev.sluice.internal.run;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Result;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.reference.DataReferences;
import dev.sluice.internal.report.InvalidResult;
import dev.sluice.internal.report.ValidResult;
import dev.sluice.internal.state.Scope;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled schema with its settings: the door between inputs, nodes and results. */
public final class CompiledSchema {
  private final Node root;
  private final Settings settings;
  private final boolean waits;
  private final boolean readsContext;

  public CompiledSchema(Node root, Settings settings, boolean waits, boolean readsContext) {
    this.root = root;
    this.settings = settings;
    this.waits = waits;
    this.readsContext = readsContext;
  }

  public Node root() {
    return root;
  }

  public Settings settings() {
    return settings;
  }

  /** Whether an outcome can be {@link Pending}. */
  public boolean waits() {
    return waits;
  }

  public boolean readsContext() {
    return readsContext;
  }

  /** Returns the outcome for any Java value. */
  public Object check(@Nullable Object input, Map<String, ?> context) {
    try {
      Object value = input;
      if (input instanceof Carrier carrier) {
        value = carrier.content();
        if (value instanceof byte[] json) {
          return checkJson(json, carrier.line(), carrier.column(), context);
        }
      }
      return settled(checkPlain(Plain.of(value, settings.limits()), Scope.root(settings, context)));
    } catch (MalformedException | LimitException | StackOverflowError refused) {
      return refusal(refused);
    }
  }

  /** Returns the outcome for a JSON document. */
  public Object checkJson(byte[] json, Map<String, ?> context) {
    return checkJson(json, 1, 1, context);
  }

  private Object checkJson(byte[] json, long line, long column, Map<String, ?> context) {
    Scope scope = Scope.root(settings, context);
    try {
      return settled(
          settings.referencesInData()
              ? checkPlain(JsonReader.parse(json, settings.limits()), scope)
              : JsonReader.read(json, settings.limits(), tokens -> read(tokens, scope)));
    } catch (Abandoned abandoned) {
      return abandoned.failure;
    } catch (MalformedException malformed) {
      return Failure.of(malformed.startingAt(line, column));
    } catch (LimitException | StackOverflowError refused) {
      return refusal(refused);
    }
  }

  /** Turns a settled outcome into a result. */
  public Result result(Object outcome) {
    return outcome instanceof Failure failure
        ? new InvalidResult(failure, settings)
        : new ValidResult(Nothing.unwrap(outcome));
  }

  private Object settled(Object outcome) {
    return waits ? outcome : Trampoline.settleNow(outcome);
  }

  private Object checkPlain(@Nullable Object value, Scope scope) {
    Object input = Nothing.wrap(value);
    if (!settings.referencesInData()) {
      return root.check(input, scope);
    }
    return Pending.then(
        DataReferences.resolve(input, scope),
        resolved -> resolved instanceof Failure ? resolved : root.check(resolved, scope));
  }

  private Object read(JsonReader tokens, Scope scope) {
    try {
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
    // The stack can end before the nesting limit does, if that was raised or the stack is small.
    return Failure.of(
        refused instanceof LimitException exceeded
            ? exceeded
            : new LimitException(Limit.NESTING, settings.limits().get(Limit.NESTING)));
  }

  /** Leaves a document in the middle. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Failure failure;

    Abandoned(Failure failure) {
      super(null, null, false, false);
      this.failure = failure;
    }
  }
}
