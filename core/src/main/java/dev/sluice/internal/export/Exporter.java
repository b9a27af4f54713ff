package dev.sluice.internal.export;

import dev.sluice.JsonSchema;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.run.Node;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One export: keeps the definitions and gaps. What an option means is in its declaration. */
public final class Exporter {
  private record Visit(Node node, Mode mode) {}

  private record Cause(String option, String reason) {}

  final Outline outline;
  final CommonExport frame;
  private final Map<Visit, Exported> done = new HashMap<>();
  private final Map<Visit, String> names = new HashMap<>();
  private final Map<String, Object> definitions = new LinkedHashMap<>();
  private final Map<Cause, Set<String>> gaps = new LinkedHashMap<>();

  /** The definitions that are being written and use themselves, with what was assumed of each. */
  private final Map<Visit, Exported> assumed;

  private Exporter(Outline outline, CommonExport frame, Map<Visit, Exported> assumed) {
    this.outline = outline;
    this.frame = frame;
    this.assumed = assumed;
  }

  /**
   * Exports a schema. A recursive use must know whether its definition changes values before that
   * definition is exported, so the export first assumes that it does not and repeats until the
   * assumptions match the results.
   */
  public static JsonSchema export(Outline outline, CommonExport frame, JsonSchema.Side side) {
    var mode = new Mode(side == JsonSchema.Side.OUTPUT, false, false, false);
    Map<Visit, Exported> assumed = new HashMap<>();
    while (true) {
      var exporter = new Exporter(outline, frame, assumed);
      Map<String, Object> root =
          exporter.node(outline.root(), mode).at(frame.presence(outline.root(), mode));
      if (!exporter.revise()) {
        return new ExportedDocument(root, exporter.definitions, exporter.gaps());
      }
    }
  }

  Exported node(Node node, Mode outer) {
    var visit = new Visit(node, outer);
    Outline.Definition definition = outline.definitionOf(node);
    if (definition == null) {
      return written(visit);
    }
    String name = names.get(visit);
    if (name == null) {
      name =
          Outline.freeName(definition.name().replaceAll("[^\\w.-]|^$", "_"), definitions.keySet());
      names.put(visit, name);
      definitions.put(name, Map.of());
      definitions.put(name, written(visit).schema());
    }
    Exported known = done.get(visit);
    if (known == null) {
      known =
          assumed.computeIfAbsent(
              visit,
              unused -> new Exported(Map.of(), Exported.Change.NONE, Exported.Fidelity.EXACT));
    }
    return new Exported(
        Map.of("$ref", new ExportedDocument.Link(name)), known.change(), known.fidelity());
  }

  void gap(Node node, String option, String reason) {
    gaps.computeIfAbsent(new Cause(option, reason), cause -> new LinkedHashSet<>())
        .add(outline.place(node));
  }

  private Exported written(Visit visit) {
    Exported known = done.get(visit);
    if (known == null) {
      known = new ExportContext(this, visit.node, visit.mode).write();
      done.put(visit, known);
    }
    return known;
  }

  /**
   * Corrects each assumption that was too optimistic, and returns whether there was one.
   * Assumptions only get worse, so the iteration ends.
   */
  private boolean revise() {
    boolean revised = false;
    for (Map.Entry<Visit, Exported> entry : assumed.entrySet()) {
      Exported guess = entry.getValue();
      Exported real = done.getOrDefault(entry.getKey(), guess);
      var worse =
          new Exported(
              Map.of(),
              ExportContext.max(guess.change(), real.change()),
              ExportContext.max(guess.fidelity(), real.fidelity()));
      revised |= !worse.equals(entry.setValue(worse));
    }
    return revised;
  }

  private List<JsonSchema.Gap> gaps() {
    return gaps.entrySet().stream()
        .map(
            gap ->
                new JsonSchema.Gap(
                    gap.getKey().option, gap.getKey().reason, List.copyOf(gap.getValue())))
        .toList();
  }
}
