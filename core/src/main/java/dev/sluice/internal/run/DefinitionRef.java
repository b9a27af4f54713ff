package dev.sluice.internal.run;

import java.util.function.Supplier;

/** The use of a definition. A recursive one lies inside what it uses, so its target comes late. */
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
