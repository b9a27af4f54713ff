package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.sluice.SchemaException;
import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.report.InvalidResult;
import dev.sluice.internal.report.Messages;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.run.Trampoline;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Validates each literal default against its own schema at compile time. Checks whose verdict could
 * differ between validations are skipped.
 */
record DefaultCheck(
    NodeGraph graph, Settings settings, Consumer<SchemaException.Mistake> mistakes) {
  void run() {
    Set<Node> varying = graph.reaching(this::varies);
    for (Node node : graph.nodes()) {
      NodeInfo info = graph.info(node);
      Option<?, ?> fallback = node.literals().optionWith(Trait.FALLBACK);
      if (fallback != null
          && node.literals().has(fallback)
          && !info.hasMistakes
          && info.bindings.stream().allMatch(binding -> Trait.onlyChecks(binding.option()))
          && info.children.stream().noneMatch(child -> varying.contains(child.node().get()))) {
        check(node, info, fallback);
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

  private void check(Node node, NodeInfo info, Option<?, ?> fallback) {
    Object value = requireNonNull(node.literals().get(fallback));
    boolean contextual = node.schema().type().isContextual();

    List<Step> steps =
        info.selfContainedSteps.stream()
            .filter(step -> !contextual || step.stage() == Stage.PREPARE)
            .toList();
    var probe = new Node(node.literals(), List.of(), steps);
    if (Trampoline.settleNow(
                probe.check(value, Scope.root(settings, Map.of()).with(Scope.OWN_VALUE, true)))
            instanceof Failure failure
        && !failure.faults().isEmpty()) {
      Origin origin = info.origin.ofOption(node.schema(), fallback.name());
      var messages = new Messages(settings.language(), settings.messages());
      Violation first = new InvalidResult(failure, 1, messages, List.of()).violations().get(0);
      String place = first.path().isEmpty() ? "" : Texts.printable(first.path()) + ": ";
      mistakes.accept(origin.mistake("the default is invalid: " + place + first.message()));
    }
  }
}
