package dev.sluice.internal.classes;

import dev.sluice.CouldNotCheckException;
import dev.sluice.internal.classes.ObjectWalk.LateCheck;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the lookups and rules that a walk has gathered, and reports their faults to the walk.
 *
 * @param subject names the outermost class
 */
record LateChecks(ObjectWalk walk, FaultPlaces faulty, Scope scope, String subject) {
  /** Returns an outcome that settles when all have been answered. */
  Object ask() {
    return walk.lateChecks.isEmpty() ? true : ask(0);
  }

  /** Runs the checks in rounds, so that a value is checked only after its members have passed. */
  private Object ask(int round) {
    if (walk.lateChecks.stream().allMatch(check -> check.round() < round)) {
      return true;
    }
    List<LateCheck> due =
        walk.lateChecks.stream()
            .filter(
                check ->
                    check.round() == round
                        && (faulty.isEmpty() || !faulty.hasAtOrBelow(check.place().path())))
            .toList();
    Scope own = new Scope(scope.state(), null, scope.mode() & Scope.CONDITION, 0, Set.of(), null);
    return Sequence.all(
        due.size(),
        index -> due.get(index).node().check(due.get(index).value(), own),
        outcomes -> {
          for (int index = 0; index < outcomes.length; index++) {
            settle(due.get(index), outcomes[index]);
          }
          return ask(round + 1);
        });
  }

  private void settle(LateCheck check, @Nullable Object outcome) {
    if (outcome instanceof Failure failure) {
      faulty.add(walk.report(check.turn(), failure, check.place(), check.held()));
    } else if (outcome != null
        && (check.value() instanceof String || check.value() instanceof Number)
        && !ValueKey.spellAlike(Views.allPlain(outcome), check.value())) {
      throw new CouldNotCheckException(
          "@Options in " + subject,
          "would change a value that the schema did not see as a member, at "
              + Texts.quote(check.place().path().stream().reduce("", Pointers::append)),
          null);
    }
  }
}
