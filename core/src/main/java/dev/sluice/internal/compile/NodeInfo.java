package dev.sluice.internal.compile;

import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.reference.FieldResolver;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.ReferringOption;
import dev.sluice.internal.run.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the compiler knows about a node beyond what running it needs. */
final class NodeInfo {
  /** A nested schema. {@code key} is null unless the schema applies to one declared member. */
  record Child(Nested.Shape shape, @Nullable String key, Supplier<Node> node) {
    boolean checksSameValue() {
      return shape.servesSameValue();
    }
  }

  /** A reference to a field in one of this schema's options. */
  record FieldUse(FieldResolver resolver, Origin origin) {
    FieldPath path() {
      return resolver.path();
    }
  }

  final Origin origin;
  final List<Child> children = new ArrayList<>();
  final List<FieldUse> fields = new ArrayList<>();

  final List<ReferringOption> bindings = new ArrayList<>();

  /**
   * The steps that neither query a source nor call the user's code, and so can be run at compile
   * time to validate a default.
   */
  final List<Step> selfContainedSteps = new ArrayList<>();

  boolean asks;
  boolean hasMistakes;

  NodeInfo(Origin origin) {
    this.origin = origin;
  }
}
