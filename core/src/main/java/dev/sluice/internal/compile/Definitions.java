package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Node;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The definitions that a schema can use: its own and those of the schemas around it. */
final class Definitions {
  static final Definitions NONE = new Definitions(null);

  /** Caps the nested compilation of definitions, which could overflow the stack. */
  private static final int MAX_DEPTH = 24;

  /** A named schema. It is compiled once, at its first use. */
  static final class Definition {
    private final Definitions owner;
    private final Supplier<Node> compiling;
    private boolean started;
    private @Nullable Node node;

    private Definition(Definitions owner, Supplier<Node> compiling) {
      this.owner = owner;
      this.compiling = compiling;
    }

    /**
     * Returns a reference to this definition. It counts as recursive if the definition is not
     * complete yet: inside itself, or at the end of a long chain of uses.
     */
    DefinitionRef use() {
      if (!started && owner.depth < MAX_DEPTH) {
        compile();
      }
      return new DefinitionRef(this::node, node == null);
    }

    void compile() {
      if (!started) {
        started = true;
        owner.depth++;
        node = compiling.get();
        owner.depth--;
      }
    }

    Node node() {
      return requireNonNull(node);
    }
  }

  private final @Nullable Definitions outer;
  private int depth;
  private final Map<String, Definition> own = new LinkedHashMap<>();

  Definitions(@Nullable Definitions outer) {
    this.outer = outer;
  }

  void define(String name, Supplier<Node> compiling) {
    own.put(name, new Definition(this, compiling));
  }

  Collection<Definition> own() {
    return own.values();
  }

  Map<String, Definition> visible() {
    Map<String, Definition> all = outer == null ? new LinkedHashMap<>() : outer.visible();
    all.putAll(own);
    return all;
  }

  @Nullable Definition find(String name) {
    Definition definition = own.get(name);
    return definition != null || outer == null ? definition : outer.find(name);
  }
}
