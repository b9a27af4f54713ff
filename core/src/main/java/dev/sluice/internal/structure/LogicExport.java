package dev.sluice.internal.structure;

import static dev.sluice.internal.export.Forms.json;

import dev.sluice.internal.export.Draft;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Exported.Change;
import dev.sluice.internal.export.Exported.Fidelity;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The JSON Schema form of {@link LogicTypes}. There every schema sees the value as it came. */
final class LogicExport {
  private static final Map<String, Object> ANY_VALUE = json("type", Exported.VALUE_TYPES);

  private LogicExport() {}

  static void and(List<Node> nodes, Export export) {
    Draft draft = Draft.of(export);
    List<Exported> steps = nodes.stream().map(node -> draft.inner(node, draft.mode())).toList();
    List<Exported> stated =
        draft.isOutput() ? sinceLastChange(nodes, steps, draft) : onInput(nodes, steps, draft);
    draft.delegate("allOf", stated.stream().map(Exported::schema).toList());
  }

  private static List<Exported> sinceLastChange(
      List<Node> nodes, List<Exported> steps, Draft draft) {
    int from = steps.size() - 1;
    while (from > 0 && steps.get(from).change() == Change.NONE && !mayRefill(nodes, from, draft)) {
      from--;
    }
    if (from > 0) {
      draft.cannotExpress("The steps before the last one that can change the value are left out.");
    }
    return steps.subList(from, steps.size());
  }

  /** Whether a step may put its default in the place of a value that an earlier one stripped. */
  private static boolean mayRefill(List<Node> nodes, int step, Draft draft) {
    Predicate<Node> shifts = node -> draft.presence(node, draft.mode()).shifts();
    return shifts.test(nodes.get(step)) && nodes.subList(0, step).stream().anyMatch(shifts);
  }

  /** A step of another type may convert what the first one accepts, as integer does a text. */
  private static List<Exported> onInput(List<Node> nodes, List<Exported> steps, Draft draft) {
    for (int next = 1; next < steps.size(); next++) {
      Change before = steps.get(next - 1).change();
      boolean reinterprets =
          steps.get(next).fidelity() != Fidelity.EXACT
              && nodes.get(next).schema().type() != nodes.get(0).schema().type();
      if (before == Change.CONVERTED || reinterprets) {
        draft.cannotExpress(
            "The steps from the first one that works on a converted value are left out.");
        return steps.subList(0, next);
      } else if (before == Change.CLEANED) {
        draft.approximates(
            "A step sees what the one before it has cleaned; the document is exact for values that are clean already.");
      }
    }
    return steps;
  }

  static void or(Alternatives alternatives, Export export) {
    Draft draft = Draft.of(export);
    List<Exported> all =
        alternatives.nodes().stream().map(node -> draft.inner(node, draft.mode())).toList();
    draft.delegate("anyOf", all.stream().map(Exported::schema).toList());
  }

  static void not(Node negated, Export export) {
    Draft draft = Draft.of(export);
    Exported test = draft.test(negated, draft.mode().asTest());
    if (isUsable(test, draft)) {
      draft.addStructure("not", test.schema());
    }
  }

  static void branch(Node condition, Export export) {
    Draft draft = Draft.of(export);
    Exported test = draft.test(condition, draft.mode().asTest());
    Exported then = branch(LogicTypes.THEN, draft);
    Exported otherwise = branch(LogicTypes.ELSE, draft);
    boolean changes = then.change() != Change.NONE || otherwise.change() != Change.NONE;
    if (draft.isOutput() && changes) {
      draft.cannotExpress("The condition is tested before a branch changes the value.");
    } else if (isUsable(test, draft)) {
      draft.delegate("if", test.schema());
      draft.delegate("then", then.schema());
      draft.delegate("else", otherwise.schema());
      return;
    }
    draft.delegate("anyOf", List.of(then.schema(), otherwise.schema()));
  }

  static void use(Use use, Export export) {
    Draft draft = Draft.of(export);
    Map<String, Object> target = draft.inner(use.target().get(), draft.mode()).schema();
    if (draft.presence(use.target().get(), draft.mode()).shifts()) {
      draft.changesMembers(Change.CLEANED);
    }
    Object link = target.size() == 1 ? target.get("$ref") : null;
    draft.delegate(link == null ? "allOf" : "$ref", link == null ? List.of(target) : link);
  }

  private static Exported branch(Option<?, Node> option, Draft draft) {
    Node node = draft.arguments().get(option);
    return node == null
        ? new Exported(ANY_VALUE, Change.NONE, Fidelity.EXACT)
        : draft.inner(node, draft.mode());
  }

  /** A test that admits too much would, turned around, refuse valid values. */
  private static boolean isUsable(Exported test, Draft draft) {
    boolean usable =
        test.fidelity() == Fidelity.EXACT
            || (test.fidelity() == Fidelity.WHEN_CLEAN && !draft.isOutput());
    if (!usable) {
      draft.cannotExpress("The test is left out, since it cannot be stated exactly.");
    }
    return usable;
  }
}
