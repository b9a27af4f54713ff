package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.spi.Option;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schemas that may check one value: a node, and all nodes that it hands the value to. It is
 * traversed in step with a {@link ClassModel}, to see which properties are checked.
 */
public record SchemaPlace(Set<Node> nodes) {

  public static SchemaPlace of(Node root) {
    return of(Stream.of(root));
  }

  private static SchemaPlace of(Stream<Node> outermost) {
    Set<Node> nodes = new LinkedHashSet<>();
    outermost.forEach(node -> collect(node, nodes));
    return new SchemaPlace(nodes);
  }

  private static void collect(Node node, Set<Node> nodes) {
    if (nodes.add(node)) {
      for (Option<?, ?> option : node.literals().options()) {
        Nested.Shape shape = Nested.shapeOf(option);
        if (shape != null && shape.servesSameValue()) {
          Outline.children(node, option).forEach(child -> collect(child.node(), nodes));
        }
      }
    }
  }

  /** Returns the keys or positions that have a schema of their own. */
  public Set<String> declared() {
    return containers()
        .flatMap(node -> members(node).names().stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Whether a key can reach the result, with a schema or without. */
  public boolean admits(String key) {
    return declared().contains(key)
        || containers().findAny().isEmpty()
        || containers()
            .anyMatch(node -> requireNonNull(node.container()).admits(key, node.literals()));
  }

  /** Returns the schemas of a key or an index. */
  public SchemaPlace at(String key) {
    return of(
        containers()
            .map(node -> requireNonNull(node.container()).nodeFor(key, node.literals()))
            .filter(Objects::nonNull));
  }

  /** Returns the key under which a property is checked, or null if it has no schema of its own. */
  public @Nullable String keyOf(PropertyModel property, ClassModel owner) {
    return declared().stream()
        .filter(key -> property.equals(owner.property(key)))
        .findFirst()
        .orElse(null);
  }

  private Stream<Node> containers() {
    return nodes.stream().filter(node -> node.container() != null);
  }

  private static Members members(Node node) {
    return requireNonNull(node.container()).members(node.literals());
  }
}
