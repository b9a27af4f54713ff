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

  /** A named schema. It is compiled once, at its first use. */
  static final class Definition {
    private final Supplier<Node> compiling;
    private boolean started;
    private @Nullable Node node;

    private Definition(Supplier<Node> compiling) {
      this.compiling = compiling;
    }

    /**
     * Returns a reference to this definition, marked as recursive if it occurs inside the
     * definition itself.
     */
    DefinitionRef use() {
      boolean recursive = started && node == null;
      if (!started) {
        started = true;
        node = compiling.get();
      }
      return new DefinitionRef(this::node, recursive);
    }

    Node node() {
      return requireNonNull(node);
    }
  }

  private final @Nullable Definitions outer;
  private final Map<String, Definition> own = new LinkedHashMap<>();

  Definitions(@Nullable Definitions outer) {
    this.outer = outer;
  }

  void define(String name, Supplier<Node> compiling) {
    own.put(name, new Definition(compiling));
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
