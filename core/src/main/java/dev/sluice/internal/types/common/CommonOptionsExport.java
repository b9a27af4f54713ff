package dev.sluice.internal.types.common;

import static dev.sluice.internal.model.Forms.json;
import static dev.sluice.internal.types.common.PresenceOptions.DEFAULT;
import static dev.sluice.internal.types.common.PresenceOptions.FORBIDDEN;
import static dev.sluice.internal.types.common.PresenceOptions.OPTIONAL;
import static dev.sluice.internal.types.common.PresenceOptions.REQUIRED;
import static dev.sluice.internal.types.common.PresenceOptions.STRIP_EMPTY;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.describe.Credentials;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.Absence;
import dev.sluice.internal.export.CommonExport;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Exported.Change;
import dev.sluice.internal.export.Exported.Fidelity;
import dev.sluice.internal.export.Mode;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The JSON Schema form of the shared options: annotations, modes, and what counts as no value. */
public final class CommonOptionsExport implements CommonExport {
  private static final Map<String, Object> EMPTY =
      json(
          "anyOf",
          List.of(
              json("enum", List.of(List.of(), Map.of())),
              json(
                  "type",
                  "string",
                  "pattern",
                  "^[\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000\\ufeff]*$")));

  @Override
  public Mode inside(Node node, Mode outer) {
    Args literals = node.literals();
    // A result may be made of the default, which is read leniently.
    boolean mayBeDefault = outer.output() && Outline.written(node, DEFAULT) != null;
    return new Mode(
        outer.output() && !literals.has(CommonOptions.RAW),
        requireNonNullElse(literals.get(CommonOptions.STRICT), outer.strict()) && !mayBeDefault,
        requireNonNullElse(literals.get(CommonOptions.PARTIAL), outer.partial()),
        outer.raw() || literals.has(CommonOptions.RAW));
  }

  @Override
  public Absence presence(Node node, Mode outer) {
    Absence own = whenAbsent(node, outer);
    // A stripped value leaves a null behind in a list.
    boolean vanishes =
        outer.output() && (innerStrips(node) || (strips(node) && own.mayBeMissing()));
    return new Absence(
        own.mayBeMissing() || outer.partial() || vanishes,
        takesNull(node, own, outer) || vanishes,
        own.shifts() || strips(node));
  }

  /** Returns how an absent value is treated, leaving aside patches and {@code nullable}. */
  private Absence whenAbsent(Node node, Mode outer) {
    if (Outline.maybe(node, FORBIDDEN)
        || Outline.maybe(node, PresenceOptions.FORBIDDEN_IF)
        || mayOnlyWarn(node)) {
      return new Absence(true, true, false);
    }
    if (Outline.written(node, DEFAULT) != null && !outer.partial()) {
      boolean absent = !outer.output() || strips(node) || Outline.isReferenced(node, DEFAULT);
      return new Absence(absent, absent, true);
    }
    boolean isDecidedLater =
        Stream.of(OPTIONAL, REQUIRED, PresenceOptions.REQUIRED_IF)
                .anyMatch(option -> Outline.isReferenced(node, option))
            || node.literals().optionWith(Trait.TAKES_ABSENT) != null;
    Boolean optional = isDecidedLater ? Boolean.TRUE : PresenceOptions.isOptional(node.literals());
    Node wrapped = node.wrapped();
    return optional == null && wrapped != null
        ? presence(wrapped, inside(node, outer))
        : new Absence(Boolean.TRUE.equals(optional), Boolean.TRUE.equals(optional), false);
  }

  private static boolean takesNull(Node node, Absence own, Mode outer) {
    Args literals = node.literals();
    if (mayOnlyWarn(node)) {
      return true;
    } else if (literals.optionWith(Trait.TAKES_NULL) != null) {
      // The type json exports null through its own keywords.
      return false;
    } else if (literals.options().contains(PresenceOptions.NULLABLE)) {
      return !Boolean.FALSE.equals(literals.get(PresenceOptions.NULLABLE));
    }
    boolean mayBeStripped = Outline.maybe(node, STRIP_EMPTY) && !outer.partial();
    boolean isStripped = mayBeStripped && literals.has(STRIP_EMPTY);
    return (mayBeStripped && own.mayBeMissing()) || (!isStripped && own.mayBeNull());
  }

  @Override
  public Exported around(Exported stated, ExportContext context) {
    Exported cleaned = afterStripping(stated, context);
    Exported checks =
        mayOnlyWarn(context.node())
            ? new Exported(json("type", Exported.VALUE_TYPES), cleaned.change(), cleaned.fidelity())
            : underRaw(cleaned, context);
    Map<String, Object> schema = annotations(context);
    schema.putAll(
        mayOnlyWarn(context.node())
            ? checks.schema()
            : withPresence(checks.schema(), context.node(), context.outerMode()));
    boolean strips = context.node().literals().has(STRIP_EMPTY);
    Change change = strips && checks.change() == Change.NONE ? Change.CLEANED : checks.change();
    return new Exported(schema, change, checks.fidelity());
  }

  /**
   * Adjusts an export for {@code raw}, which returns the input as the result. If the input's schema
   * is inexact it could refuse a valid result, so any value is admitted instead.
   */
  private static Exported underRaw(Exported checks, ExportContext context) {
    Node node = context.node();
    Change change = node.literals().has(CommonOptions.RAW) ? Change.NONE : checks.change();
    boolean isInexact = !context.isOutput() && checks.fidelity() != Fidelity.EXACT;
    if (context.outerMode().output()
        && (isInexact || Outline.isReferenced(node, CommonOptions.RAW))) {
      context.cannotExpress(
          CommonOptions.RAW,
          "The input is returned, and what is accepted cannot be stated exactly.");
      return new Exported(json("type", Exported.VALUE_TYPES), change, Fidelity.LOOSE);
    }
    return new Exported(checks.schema(), change, checks.fidelity());
  }

  /** Marks an export as loose if this schema may refuse a value that an inner one has stripped. */
  private static Exported afterStripping(Exported checks, ExportContext context) {
    Node node = context.node();
    boolean decides =
        node.wrapped() == null || node.literals().options().stream().anyMatch(Trait.PRESENCE::isOn);
    if (context.isOutput() || !decides || !innerStrips(node)) {
      return checks;
    }
    context.cannotExpress(
        STRIP_EMPTY, "A value that a schema inside strips may still be refused as missing.");
    return new Exported(checks.schema(), checks.change(), Fidelity.LOOSE);
  }

  private Map<String, Object> withPresence(Map<String, Object> checks, Node node, Mode outer) {
    boolean forbidden = node.literals().has(FORBIDDEN);
    if (outer.output() || !node.literals().has(STRIP_EMPTY)) {
      return forbidden ? Exported.NOTHING : checks;
    }
    if (forbidden) {
      return EMPTY;
    }
    return whenAbsent(node, outer).mayBeMissing()
        ? json("anyOf", List.of(checks, EMPTY))
        : json("allOf", List.of(checks, json("not", EMPTY)));
  }

  private static Map<String, Object> annotations(ExportContext context) {
    Args literals = context.node().literals();
    Map<String, Object> annotations = new LinkedHashMap<>();
    for (Option<?, String> text : List.of(CommonOptions.TITLE, CommonOptions.DESCRIPTION)) {
      String given = literals.get(text);
      if (given != null) {
        annotations.put(text.name(), Credentials.hide(given));
      }
    }
    Object fallback = literals.get(DEFAULT);
    Mode outer = context.outerMode();
    if (fallback != null
        && !outer.output()
        && !outer.partial()
        && !context.isConfidential(fallback)) {
      annotations.put("default", plain(fallback));
    }
    return annotations;
  }

  /** Times and the like become their text, as in JSON. */
  private static Object plain(Object value) {
    return requireNonNull(
        Literals.mapLeaves(
            value,
            leaf -> leaf instanceof Number || leaf instanceof Boolean ? leaf : leaf.toString()));
  }

  private static boolean mayOnlyWarn(Node node) {
    return Outline.isReferenced(node, CommonOptions.SEVERITY)
        || CommonOptions.warns(node.literals());
  }

  private static boolean strips(Node node) {
    return Outline.maybe(node, STRIP_EMPTY) || innerStrips(node);
  }

  /** Whether a schema that is handed the same value can strip it. */
  private static boolean innerStrips(Node node) {
    return node.literals().options().stream()
        .filter(
            option ->
                option.reader() instanceof Nested<?> nested && nested.shape().servesSameValue())
        .flatMap(option -> Outline.children(node, option).stream())
        .anyMatch(child -> strips(child.node()));
  }
}
