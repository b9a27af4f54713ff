package dev.sluice.internal.types.container;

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
    int max = ArrayType.earlyRejectSize(args);
    if (list.size() > max) {
      return ArrayType.tooLong(max);
    }
    return complete(list, 0, args, outer.with(Scope.PARTIAL, false));
  }

  /**
   * Checks the entries from {@code checked} on. Those before it were checked as they were read from
   * tokens, into a list that may be changed in place.
   */
  private Object complete(List<@Nullable Object> list, int checked, Args args, Scope scope) {
    Members positions = members(args);
    if (positions.size() == 0) {
      return rest(args) == null
          ? list
          : new Entries(list, checked, NO_POSITIONS, args, scope).run(0);
    }
    Object[] values = positions.valuesIn(list);
    @Nullable Object[] outcomes = new Object[values.length];
    System.arraycopy(values, 0, outcomes, 0, Math.min(checked, values.length));
    return Pending.then(
        MemberChecks.settle(this, list, values, outcomes, args, scope),
        settled -> new Entries(list, checked, outcomes, args, scope).afterPositions(positions));
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    Node rest = rest(args);
    return (rest == null || !rest.refersOutward())
        && members(args).areIndependent()
        && tokens.entersArray();
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope outer) {
    Scope scope = outer.with(Scope.PARTIAL, false);
    Members positions = members(args);
    Node rest = rest(args);
    int max = ArrayType.earlyRejectSize(args);
    if (max != Integer.MAX_VALUE && scope.trail() != null) {
      // The entries of a list that turns out too long must leave no warnings.
      return super.read(tokens, args, outer);
    }
    List<@Nullable Object> list = new ArrayList<>(JsonReader.SHORT_LIST);
    boolean interrupted = false;
    int faults = 0;
    // After an asynchronous entry, or once there are enough violations, the remaining entries are
    // read without being checked here.
    int checked = 0;
    boolean checking = true;
    while (tokens.nextEntry()) {
      if (list.size() > max) {
        tokens.value();
      } else if (checking) {
        Node node = checked < positions.size() ? positions.node(checked) : rest;
        Object outcome =
            node == null ? Nothing.wrap(tokens.value()) : node.read(tokens, scope.within(checked));
        if (Pending.interrupts(outcome)) {
          interrupted = true;
          faults += outcome instanceof Failure failure ? failure.faults().size() : 0;
          checking =
              outcome instanceof Failure failure
                  && !failure.isLast()
                  && faults < scope.maxViolations();
        }
        list.add(Nothing.unwrap(outcome));
        checked++;
      } else {
        list.add(tokens.value());
      }
    }
    if (list.size() > max) {
      return ArrayType.tooLong(max);
    }
    return interrupted || checked < positions.size() ? complete(list, checked, args, scope) : list;
  }

  /** The entries of one list. The list is copied at the first one that changes. */
  private final class Entries extends Sequence {
    private final List<@Nullable Object> input;
    private final int checked;
    private final @Nullable Object[] positions;
    private final @Nullable Node rest;
    private final Args args;
    private final Scope scope;
    private @Nullable List<@Nullable Object> output;
    private @Nullable Failures failures;

    Entries(
        List<@Nullable Object> input,
        int checked,
        @Nullable Object[] positions,
        Args args,
        Scope scope) {
      super(input.size());
      this.input = input;
      this.checked = checked;
      this.output = checked > 0 ? input : null;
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
      if (index < checked) {
        return Nothing.wrap(input.get(index));
      }
      Node node = requireNonNull(rest);
      Scope inner =
          node.refersOutward()
              ? scopeOf(Integer.toString(index), input, positions, args, scope)
              : scope;
      return node.check(Nothing.wrap(input.get(index)), inner.within(index));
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
