package dev.sluice.internal.export;

import static dev.sluice.internal.export.Forms.json;
import static java.util.Objects.requireNonNull;

import dev.sluice.internal.describe.Credentials;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.structure.LogicTypes;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.spi.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the shared options put around a node's checks: annotations, and what counts as no value. */
record Frame(Node node, Mode outer, boolean secret) {
  private static final Map<String, Object> EMPTY = json("enum", List.of("", List.of(), Map.of()));

  Map<String, Object> around(Map<String, Object> checks) {
    Map<String, Object> schema = annotations();
    schema.putAll(withPresence(checks));
    return schema;
  }

  private Map<String, Object> withPresence(Map<String, Object> checks) {
    boolean forbidden = node.literals().has(CommonOptions.FORBIDDEN);
    if (outer.output() || !node.literals().has(CommonOptions.STRIP_EMPTY)) {
      return forbidden ? Exported.NOTHING : checks;
    }
    if (forbidden) {
      return EMPTY;
    }
    // A definition sees a stripped value as a missing one, and any other schema as a null.
    Presence presence = Presence.of(node, outer);
    boolean delegates =
        node.schema().type() == LogicTypes.REF && CommonOptions.isOptional(node.literals()) == null;
    return presence.mayBeNull() || (delegates && outer.inside(node).partial())
        ? json("anyOf", List.of(checks, EMPTY))
        : json("allOf", List.of(checks, json("not", EMPTY)));
  }

  private Map<String, Object> annotations() {
    Map<String, Object> annotations = new LinkedHashMap<>();
    for (Option<?, String> text : List.of(CommonOptions.TITLE, CommonOptions.DESCRIPTION)) {
      String given = node.literals().get(text);
      if (given != null) {
        annotations.put(text.name(), Credentials.hide(given));
      }
    }
    Object fallback = node.literals().get(CommonOptions.DEFAULT);
    if (fallback != null && !outer.output() && !outer.partial() && !isConfidential(fallback)) {
      annotations.put("default", plain(fallback));
    }
    return annotations;
  }

  boolean isConfidential(Object value) {
    return secret || Credentials.occurIn(value);
  }

  /** Times and the like become their text, as in JSON. */
  private static Object plain(Object value) {
    return requireNonNull(
        Literals.mapLeaves(
            value,
            leaf -> leaf instanceof Number || leaf instanceof Boolean ? leaf : leaf.toString()));
  }
}
