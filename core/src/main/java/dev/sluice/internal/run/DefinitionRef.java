package dev.sluice.internal.run;

import java.util.function.Supplier;

/** A use of a definition. The target is lazy, since a recursive one is not compiled yet. */
public record DefinitionRef(Supplier<Node> target, boolean recursive) {
  public static DefinitionRef of(Object argument) {
    if (argument instanceof DefinitionRef use) {
      return use;
    } else if (argument instanceof Node node) {
      return new DefinitionRef(() -> node, false);
    }
    throw new IllegalArgumentException("must be the name of a definition");
  }
}
