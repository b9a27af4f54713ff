package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.sluice.SchemaException;
import dev.sluice.internal.run.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The nodes of a schema and what lies inside each. Recursive definitions make it cyclic. */
final class NodeGraph {
  private final Map<Node, NodeInfo> infos = new LinkedHashMap<>();

  void add(Node node, NodeInfo info) {
    infos.put(node, info);
  }

  Set<Node> nodes() {
    return infos.keySet();
  }

  NodeInfo info(Node node) {
    return requireNonNull(infos.get(node));
  }

  /** Returns the nodes that pass a test, or have one inside them that does. */
  Set<Node> reaching(Predicate<Node> test) {
    Set<Node> found = nodes().stream().filter(test).collect(Collectors.toCollection(HashSet::new));
    boolean grew = !found.isEmpty();
    while (grew) {
      grew = false;
      for (Node node : nodes()) {
        if (info(node).children.stream().anyMatch(child -> found.contains(child.node().get()))) {
          grew |= found.add(node);
        }
      }
    }
    return found;
  }

  /** Returns a node and all to which it may hand its own value. */
  Set<Node> sharingValue(Node node) {
    Set<Node> found = new LinkedHashSet<>();
    Deque<Node> waiting = new ArrayDeque<>(List.of(node));
    for (Node next = waiting.poll(); next != null; next = waiting.poll()) {
      if (found.add(next)) {
        info(next).children.stream()
            .filter(NodeInfo.Child::checksSameValue)
            .forEach(child -> waiting.add(child.node().get()));
      }
    }
    return found;
  }

  /** Reports definitions that use themselves on the same value. Returns whether there are none. */
  boolean checkFreeOfLoops(Consumer<SchemaException.Mistake> mistakes) {
    Map<Node, Boolean> finished = new HashMap<>();
    for (Node node : nodes()) {
      Node loop = loopFrom(node, finished);
      if (loop != null) {
        mistakes.accept(
            info(loop)
                .origin
                .mistake(
                    "this definition is circular: it uses itself without going into a key or an entry"));
        return false;
      }
    }
    return true;
  }

  private @Nullable Node loopFrom(Node node, Map<Node, Boolean> finished) {
    Boolean state = finished.putIfAbsent(node, false);
    if (state != null) {
      return state ? null : node;
    }
    for (NodeInfo.Child child : info(node).children) {
      Node loop = child.checksSameValue() ? loopFrom(child.node().get(), finished) : null;
      if (loop != null) {
        return loop;
      }
    }
    finished.put(node, true);
    return null;
  }
}
