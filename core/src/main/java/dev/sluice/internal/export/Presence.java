package dev.sluice.internal.export;

import static dev.sluice.internal.types.CommonOptions.DEFAULT;
import static dev.sluice.internal.types.CommonOptions.FORBIDDEN;
import static dev.sluice.internal.types.CommonOptions.OPTIONAL;
import static dev.sluice.internal.types.CommonOptions.REQUIRED;
import static dev.sluice.internal.types.CommonOptions.STRIP_EMPTY;

import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.structure.DefinitionRef;
import dev.sluice.internal.structure.LogicTypes;
import dev.sluice.internal.types.CommonOptions;

/**
 * What a node does about a value that is missing or null.
 *
 * @param shifts whether a value can appear or vanish, by a default or by being stripped
 */
public record Presence(boolean mayBeMissing, boolean mayBeNull, boolean shifts) {

  static Presence of(Node node, Mode outer) {
    boolean strips = strips(node);
    if (Outline.maybe(node, FORBIDDEN)) {
      return new Presence(true, true, strips);
    }
    Object fallback = Outline.written(node, DEFAULT);
    if (fallback != null && !outer.partial()) {
      boolean absent = !outer.output() || strips || Outline.isReferenced(node, DEFAULT);
      return new Presence(absent, absent, true);
    }
    Boolean optional =
        (Outline.isReferenced(node, OPTIONAL) || Outline.isReferenced(node, REQUIRED))
            ? Boolean.TRUE
            : CommonOptions.isOptional(node.literals());
    DefinitionRef use = node.literals().get(LogicTypes.TARGET);
    Presence own =
        optional == null && use != null
            ? of(use.target().get(), outer.inside(node))
            : new Presence(Boolean.TRUE.equals(optional), Boolean.TRUE.equals(optional), false);
    boolean vanishes = outer.output() && innerStrips(node);
    return new Presence(
        own.mayBeMissing || outer.partial() || vanishes,
        own.mayBeNull || vanishes,
        own.shifts || strips);
  }

  /** Returns this presence for a member that does not have to be there. */
  public Presence relaxed() {
    return new Presence(true, true, shifts);
  }

  private static boolean strips(Node node) {
    return Outline.maybe(node, STRIP_EMPTY) || innerStrips(node);
  }

  /** Whether a schema that is handed the same value can strip it. */
  private static boolean innerStrips(Node node) {
    return LogicTypes.ALL.contains(node.schema().type())
        && node.schema().type().options().stream()
            .flatMap(option -> Outline.children(node, option).stream())
            .anyMatch(child -> strips(child.node()));
  }
}
