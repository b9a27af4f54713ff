package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the declared members of one container, in waves. A wave starts every member whose
 * references can be resolved, and waits for those that are pending. The members that refer to these
 * form the next wave.
 */
public final class MemberChecks {
  private MemberChecks() {}

  /**
   * Fills the gaps in {@code outcomes} and settles the pending ones. Gaps remain only if the cap on
   * violations was reached. Returns {@code outcomes}, or a {@link Pending} that settles to it.
   */
  public static Object settle(
      Container container,
      Object input,
      Object[] values,
      @Nullable Object[] outcomes,
      Args args,
      Scope scope) {
    Members members = container.members(args);
    int faults = 0;
    boolean waits = false;
    for (int turn = 0; turn < outcomes.length; turn++) {
      int slot = members.slotAt(turn);
      Object outcome = outcomes[slot];
      if (outcome == null && (!waits || isReady(members.needs(slot), outcomes))) {
        Node node = members.node(slot);
        String key = members.name(slot);
        Scope inner =
            node.refersOutward() ? container.scopeOf(key, input, outcomes, args, scope) : scope;
        outcome = container.check(node, key, values[slot], args, inner);
        outcomes[slot] = outcome;
      }
      waits |= outcome instanceof Pending;
      if (outcome instanceof Failure failure) {
        faults += failure.faults().size();
        if (faults >= scope.maxViolations() || failure.isLast()) {
          return forgetAllBut(turn, members, outcomes);
        }
      }
    }
    return waits
        ? Pending.then(
            new Wave(outcomes, waitingSlots(outcomes), scope).run(0),
            done -> settle(container, input, values, outcomes, args, scope))
        : outcomes;
  }

  private static int[] waitingSlots(@Nullable Object[] outcomes) {
    int[] slots = new int[outcomes.length];
    int found = 0;
    for (int slot = 0; slot < outcomes.length; slot++) {
      if (outcomes[slot] instanceof Pending) {
        slots[found++] = slot;
      }
    }
    return Arrays.copyOf(slots, found);
  }

  private static boolean isReady(int[] needs, @Nullable Object[] outcomes) {
    return IntStream.of(needs)
        .allMatch(slot -> outcomes[slot] != null && !(outcomes[slot] instanceof Pending));
  }

  /**
   * Drops the outcomes after the turn that reached the cap. They may have been checked early, and
   * the result must not depend on the order of the input.
   */
  private static Object forgetAllBut(int lastTurn, Members members, @Nullable Object[] outcomes) {
    for (int turn = 0; turn < outcomes.length; turn++) {
      int slot = members.slotAt(turn);
      if (turn > lastTurn || outcomes[slot] instanceof Pending) {
        outcomes[slot] = null;
      }
    }
    return outcomes;
  }

  /** The members that are waiting now. */
  private static final class Wave extends Sequence {
    private final @Nullable Object[] outcomes;
    private final int[] slots;
    private int room;

    Wave(@Nullable Object[] outcomes, int[] slots, Scope scope) {
      super(slots.length);
      this.outcomes = outcomes;
      this.slots = slots;
      this.room = scope.maxViolations();
    }

    @Override
    public Object start(int index) {
      return requireNonNull(outcomes[slots[index]]);
    }

    @Override
    public boolean accept(int index, Object outcome) {
      outcomes[slots[index]] = outcome;
      if (outcome instanceof Failure failure) {
        room = failure.isLast() ? 0 : room - failure.faults().size();
      }
      return room > 0;
    }

    @Override
    public Object finish() {
      return outcomes;
    }
  }
}
