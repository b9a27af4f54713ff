package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the {@code x-sluice} schemas on a value that has passed the standard keywords. A cleaning
 * schema hands its result to the next, and stops the run if it fails. A {@code raw} schema only
 * checks, and the faults of adjacent ones are reported together.
 */
final class AlsoStep implements Step {
  @Override
  public Stage stage() {
    return Stage.CONFIRM;
  }

  @Override
  public boolean seesTyped() {
    return true;
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    return from(0, requireNonNullElse(args.get(JsonType.ALSO), List.of()), value, scope);
  }

  private static Object from(int index, List<Node> nodes, Object value, Scope scope) {
    if (index == nodes.size() || value instanceof Nothing || value instanceof Failure) {
      return JsonType.withoutRemains(value);
    }
    List<Node> checks =
        nodes.stream()
            .skip(index)
            .takeWhile(node -> node.literals().has(CommonOptions.RAW))
            .toList();
    return Pending.then(
        checks.isEmpty() ? nodes.get(index).check(value, scope) : check(checks, value, scope),
        outcome -> from(index + Math.max(1, checks.size()), nodes, outcome, scope));
  }

  private static Object check(List<Node> checks, Object value, Scope scope) {
    Object judged = scope.state().hasShown() ? Views.unformatted(value) : value;
    return Sequence.all(
        checks.size(),
        index -> checks.get(index).check(judged, scope),
        outcomes ->
            Stream.of(outcomes)
                .filter(Failure.class::isInstance)
                .map(Failure.class::cast)
                .reduce((some, more) -> some.and(more).distinct())
                .map(Object.class::cast)
                .orElse(value));
  }
}
