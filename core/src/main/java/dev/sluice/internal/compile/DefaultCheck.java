package dev.sluice.internal.compile;

import dev.sluice.SchemaException;
import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.LoadedSchema;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.report.InvalidResult;
import dev.sluice.internal.run.Binding;
import dev.sluice.internal.run.Bindings;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.run.Trampoline;
import dev.sluice.internal.state.Scope;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Tries out each literal default, as far as its verdict cannot differ between validations. */
record DefaultCheck(
    NodeGraph graph, Settings settings, Consumer<SchemaException.Mistake> mistakes) {
  void run() {
    Set<Node> varying = graph.reaching(this::varies);
    for (Node node : graph.nodes()) {
      NodeInfo info = graph.info(node);
      Object value = node.literals().get(CommonOptions.DEFAULT);
      if (value != null
          && !info.hasMistakes
          && info.bindings.stream().allMatch(Binding::onlyChecks)
          && info.children.stream().noneMatch(child -> varying.contains(child.node().get()))) {
        check(node, info, value);
      }
    }
  }

  private boolean varies(Node node) {
    NodeInfo info = graph.info(node);
    return info.asks
        || info.hasMistakes
        || !info.bindings.isEmpty()
        || node.schema().type().isContextual();
  }

  private void check(Node node, NodeInfo info, Object value) {
    boolean contextual = node.schema().type().isContextual();

    List<Step> steps =
        info.selfContainedSteps.stream()
            .filter(step -> !contextual || step.stage() == Stage.PREPARE)
            .toList();
    var probe = new Node(node.schema(), node.literals(), Bindings.of(List.of()), steps);
    if (Trampoline.settleNow(probe.check(value, Scope.root(settings, Map.of())))
            instanceof Failure failure
        && !failure.faults().isEmpty()) {
      Origin origin = LoadedSchema.origin(node.schema(), info.origin, CommonOptions.DEFAULT.name());
      Violation first = new InvalidResult(failure, settings).violations().get(0);
      String place = first.path().isEmpty() ? "" : Texts.printable(first.path()) + ": ";
      mistakes.accept(origin.mistake("the default is invalid: " + place + first.message()));
    }
  }
}
