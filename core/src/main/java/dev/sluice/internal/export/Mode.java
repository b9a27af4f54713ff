package dev.sluice.internal.export;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.run.Node;
import dev.sluice.internal.state.Args;
import dev.sluice.internal.types.CommonOptions;

/** What a node inherits from the schemas around it, and which side of it is described. */
public record Mode(boolean output, boolean strict, boolean partial) {
  /** For a condition, which sees a whole value and returns nothing. */
  public Mode asTest() {
    return new Mode(false, strict, false);
  }

  /** For the entries of a list, which a patch replaces whole. */
  public Mode whole() {
    return new Mode(output, strict, false);
  }

  /** Returns the mode for a node's own rules and the schemas in it. */
  Mode inside(Node node) {
    Args literals = node.literals();
    return new Mode(
        output && !literals.has(CommonOptions.RAW),
        requireNonNullElse(literals.get(CommonOptions.STRICT), strict),
        requireNonNullElse(literals.get(CommonOptions.PARTIAL), partial));
  }
}
