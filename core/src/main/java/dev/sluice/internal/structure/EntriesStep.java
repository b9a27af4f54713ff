package dev.sluice.internal.structure;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.MemberChecks;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the entries of an array: first those with a schema by position, then all the others. */
final class EntriesStep extends Container {
  static final EntriesStep INSTANCE = new EntriesStep();

  private static final Object[] NO_POSITIONS = {};

  private EntriesStep() {}

  @Override
  public Members members(Args args) {
    return args.get(ArrayType.ENTRIES) instanceof Members positions
        ? positions
        : requireNonNull(args.get(ArrayType.LIST));
  }

  @Override
  public @Nullable Node other(String key, Args args) {
    return Pointers.index(key) < 0 ? null : rest(args);
  }

  @Override
  public boolean admits(String key, Args args) {
    return Pointers.index(key) >= 0;
  }

  private static @Nullable Node rest(Args args) {
    return args.get(ArrayType.ENTRIES) instanceof Node node ? node : null;
  }

  @Override
  public Object apply(Object value, Args args, Scope outer) {
    List<@Nullable Object> list = Values.asList(value);
    int max = ArrayType.hopelessPast(args);
    if (list.size() > max) {
      return ArrayType.tooLong(max);
    }
    Scope scope = outer.with(Scope.PARTIAL, false);
    Members positions = members(args);
    if (positions.size() == 0) {
      return rest(args) == null ? list : new Entries(list, false, NO_POSITIONS, args, scope).run(0);
    }
    @Nullable Object[] outcomes = new Object[positions.size()];
    return Pending.then(
        MemberChecks.settle(this, list, outcomes, args, scope),
        settled -> new Entries(list, false, outcomes, args, scope).afterPositions(positions));
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    Node rest = rest(args);
    return rest != null && !rest.looksOut() && members(args).size() == 0 && tokens.entersArray();
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope outer) {
    Scope scope = outer.with(Scope.PARTIAL, false);
    Node rest = requireNonNull(rest(args));
    int max = ArrayType.hopelessPast(args);
    List<@Nullable Object> list = new ArrayList<>();
    // From the first entry that fails or waits, the rest is read as it is and checked afterwards.
    int clean = 0;
    Object interruption = null;
    while (tokens.nextEntry()) {
      if (list.size() > max) {
        tokens.value();
      } else if (interruption != null) {
        list.add(tokens.value());
      } else {
        Object outcome = rest.read(tokens, scope);
        if (outcome instanceof Failure || outcome instanceof Pending) {
          interruption = outcome;
        } else {
          clean++;
        }
        list.add(Nothing.unwrap(outcome));
      }
    }
    if (list.size() > max) {
      return ArrayType.tooLong(max);
    }
    return interruption == null
        ? list
        : new Entries(list, true, NO_POSITIONS, args, scope).runAfter(clean, interruption);
  }

  /** The entries of one list. The list is copied at the first one that changes. */
  private final class Entries extends Sequence {
    private final List<@Nullable Object> input;
    private final @Nullable Object[] positions;
    private final @Nullable Node rest;
    private final Args args;
    private final Scope scope;
    private @Nullable List<@Nullable Object> output;
    private @Nullable Failures failures;

    Entries(
        List<@Nullable Object> input,
        boolean owned,
        @Nullable Object[] positions,
        Args args,
        Scope scope) {
      super(input.size());
      this.input = input;
      this.output = owned ? input : null;
      this.positions = positions;
      this.rest = rest(args);
      this.args = args;
      this.scope = scope;
    }

    Object afterPositions(Members members) {
      for (int slot = 0; slot < members.size(); slot++) {
        Object outcome = positions[slot];
        if (outcome != null
            && (slot < size() || outcome != Nothing.MISSING)
            && !accept(slot, outcome)) {
          return finish();
        }
      }
      return rest == null ? finish() : run(members.size());
    }

    @Override
    public Object start(int index) {
      Node node = requireNonNull(rest);
      Scope inner =
          node.looksOut() ? scopeOf(Integer.toString(index), input, positions, args, scope) : scope;
      return node.check(Nothing.wrap(input.get(index)), inner);
    }

    @Override
    public boolean accept(int index, Object outcome) {
      if (index < size()
          ? Nothing.unwrap(outcome) != input.get(index)
          : !(outcome instanceof Failure)) {
        set(index, Nothing.unwrap(outcome));
      }
      if (!(outcome instanceof Failure failure)) {
        return true;
      }
      if (failures == null) {
        failures = new Failures(scope.maxViolations());
      }
      return failures.add(Integer.toString(index), failure);
    }

    private void set(int index, @Nullable Object entry) {
      if (output == null) {
        output = new ArrayList<>(input);
      }
      // A default for a position past the end lengthens the list.
      while (output.size() <= index) {
        output.add(null);
      }
      output.set(index, entry);
    }

    @Override
    public Object finish() {
      List<@Nullable Object> list = output == null ? input : output;
      return failures == null ? list : failures.toFailure(list);
    }
  }
}
