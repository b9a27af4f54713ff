package dev.sluice.internal.types.logic;

import static dev.sluice.internal.model.Forms.json;

import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Exported.Change;
import dev.sluice.internal.export.Exported.Fidelity;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.types.container.ObjectExport;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The JSON Schema form of {@link LogicTypes}. In JSON Schema, unlike in Sluice, every subschema
 * sees the original value.
 */
final class LogicExport {
  private static final Map<String, Object> ANY_VALUE = json("type", Exported.VALUE_TYPES);

  private LogicExport() {}

  static void and(List<Node> nodes, Export export) {
    ExportContext context = ExportContext.of(export);
    List<Exported> steps = nodes.stream().map(node -> context.inner(node, context.mode())).toList();
    List<Exported> stated =
        context.isOutput()
            ? sinceLastChange(nodes, steps, context)
            : onInput(nodes, steps, context);
    context.delegate("allOf", stated.stream().map(Exported::schema).toList());
  }

  private static List<Exported> sinceLastChange(
      List<Node> nodes, List<Exported> steps, ExportContext context) {
    int from = steps.size() - 1;
    while (from > 0
        && steps.get(from).change() == Change.NONE
        && !mayRefill(nodes, from, context)) {
      from--;
    }
    if (from > 0) {
      context.cannotExpress(
          "The steps before the last one that can change the value are left out.");
    }
    return steps.subList(from, steps.size());
  }

  /** Whether a step may put its default in the place of a value that an earlier one stripped. */
  private static boolean mayRefill(List<Node> nodes, int step, ExportContext context) {
    Predicate<Node> shifts = node -> context.presence(node, context.mode()).shifts();
    return shifts.test(nodes.get(step)) && nodes.subList(0, step).stream().anyMatch(shifts);
  }

  /**
   * Returns the leading steps that still describe the input. It stops where the value may be
   * converted, as when an integer step reads a text that the first step accepted.
   */
  private static List<Exported> onInput(
      List<Node> nodes, List<Exported> steps, ExportContext context) {
    for (int next = 1; next < steps.size(); next++) {
      Change before = steps.get(next - 1).change();
      boolean reinterprets =
          steps.get(next).fidelity() != Fidelity.EXACT
              && nodes.get(next).schema().type() != nodes.get(0).schema().type();
      if (before == Change.CONVERTED || reinterprets) {
        context.cannotExpress(
            "The steps from the first one that works on a converted value are left out.");
        return steps.subList(0, next);
      } else if (before == Change.CLEANED) {
        context.approximates(
            "A step sees what the one before it has cleaned; the document is exact for values that are clean already.");
      }
    }
    return steps;
  }

  static void or(Alternatives alternatives, Export export) {
    ExportContext context = ExportContext.of(export);
    List<Exported> all =
        alternatives.nodes().stream().map(node -> context.inner(node, context.mode())).toList();
    context.delegate("anyOf", all.stream().map(Exported::schema).toList());
  }

  /** The tag has to be sent, even where an alternative could do without it. */
  static void tag(String key, Export export) {
    if (!export.isOutput()) {
      ExportContext context = ExportContext.of(export);
      context.addStructure("type", "object");
      ObjectExport.given(key).forEach(context::addStructure);
    }
  }

  static void not(Node negated, Export export) {
    ExportContext context = ExportContext.of(export);
    Exported test = context.test(negated, context.mode().asTest());
    if (isUsable(test, context)) {
      context.addStructure("not", test.schema());
    }
  }

  static void branch(Node condition, Export export) {
    ExportContext context = ExportContext.of(export);
    Exported test = context.test(condition, context.mode().asTest());
    Exported then = branch(LogicTypes.THEN, context);
    Exported otherwise = branch(LogicTypes.ELSE, context);
    boolean changes = then.change() != Change.NONE || otherwise.change() != Change.NONE;
    if (Outline.written(context.node(), LogicTypes.SUBJECT) != null) {
      context.cannotExpress("Which branch applies depends on another value.");
    } else if (context.isOutput() && changes) {
      context.cannotExpress("The condition is tested before a branch changes the value.");
    } else if (isUsable(test, context)) {
      context.delegate("if", test.schema());
      context.delegate("then", then.schema());
      context.delegate("else", otherwise.schema());
      return;
    }
    context.delegate("anyOf", List.of(then.schema(), otherwise.schema()));
  }

  static void use(DefinitionRef use, Export export) {
    ExportContext context = ExportContext.of(export);
    Map<String, Object> target = context.inner(use.target().get(), context.mode()).schema();
    if (context.presence(use.target().get(), context.mode()).shifts()) {
      context.changesMembers(Change.CLEANED);
    }
    Object link = target.size() == 1 ? target.get("$ref") : null;
    context.delegate(link == null ? "allOf" : "$ref", link == null ? List.of(target) : link);
  }

  private static Exported branch(Option<?, Node> option, ExportContext context) {
    Node node = context.arguments().get(option);
    return node == null
        ? new Exported(ANY_VALUE, Change.NONE, Fidelity.EXACT)
        : context.inner(node, context.mode());
  }

  /** An inexact test admits too much, so its negation would refuse valid values. */
  private static boolean isUsable(Exported test, ExportContext context) {
    boolean usable =
        test.fidelity() == Fidelity.EXACT
            || (test.fidelity() == Fidelity.WHEN_CLEAN && !context.isOutput());
    if (!usable) {
      context.cannotExpress("The test is left out, since it cannot be stated exactly.");
    }
    return usable;
  }
}
