package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Trait;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the schemas declare along a path: the nodes that it can lead to, and where it finds none.
 */
final class DeclaredPath {
  /** Sample indexes, to test whether a path pattern can match list entries. */
  private static final List<String> INDEXES = List.of("0", "1", "2", "5", "9", "10", "99");

  private record Position(Node node, int segment, boolean isEntangled) {}

  private final NodeGraph graph;
  private final FieldPath path;
  private final Settings settings;
  private final Set<Position> seen = new HashSet<>();

  /** The nodes at the end of the path. */
  final Set<Node> targets = new HashSet<>();

  /** The nodes on the way, and at the end. */
  final Set<Node> passed = new HashSet<>();

  /** Whether it leads into a value whose members no schema describes. */
  private boolean isOpen;

  private boolean isEntangled;
  private int furthest = -1;
  private final Set<String> keysThere = new LinkedHashSet<>();

  DeclaredPath(NodeGraph graph, FieldPath path, Settings settings) {
    this.graph = graph;
    this.path = path;
    this.settings = settings;
  }

  /** Follows the path from a segment on, through those members of a container that pass a test. */
  DeclaredPath through(Node container, int segment, Predicate<@Nullable String> byKey) {
    inside(container, segment, true, byKey);
    return this;
  }

  /** Whether the data can have something there. */
  boolean canMatch() {
    return isOpen || !targets.isEmpty();
  }

  /** Whether a target and all nodes on the way to it refer to fields outside themselves. */
  boolean isEntangled() {
    return isEntangled;
  }

  /** Says which key is not declared, if the path cannot match. */
  String miss() {
    String key = path.segment(furthest);
    return "leads to a key "
        + Texts.quote(key)
        + " that no schema declares"
        + (Pointers.index(key) < 0 ? Suggestions.hint(key, keysThere) : "");
  }

  private void inside(
      Node owner, int segment, boolean entangled, Predicate<@Nullable String> byKey) {
    Container container = requireNonNull(owner.container());
    Args args = owner.literals();
    List<NodeInfo.Child> members =
        graph.info(owner).children.stream().filter(child -> child.shape().servesMembers()).toList();
    String key = path.segment(segment);
    isOpen |=
        container.admits(path.isLiteral(segment) ? key : "0", args)
            && (members.isEmpty() || listsItsKeys(container, args));
    if (path.isAnyDepth(segment) && segment + 1 < path.size()) {
      inside(owner, segment + 1, entangled, byKey);
    }
    reach(segment, container.members(args).names().stream().filter(byKey).toList());
    for (NodeInfo.Child child : members) {
      if (byKey.test(child.key()) && serves(child, container, args, segment)) {
        boolean goesOn = path.isAnyDepth(segment) && segment + 1 < path.size();
        descend(child.node().get(), goesOn ? segment : segment + 1, entangled);
      }
    }
  }

  /** Whether the container is closed, judging by two keys that a schema is unlikely to name. */
  private static boolean listsItsKeys(Container container, Args args) {
    return !container.admits("\0", args) && !container.admits("0", args);
  }

  private boolean serves(NodeInfo.Child child, Container container, Args args, int segment) {
    String key = child.key();
    if (key != null) {
      return path.matches(segment, key);
    } else if (path.isLiteral(segment)) {
      return container.nodeFor(path.segment(segment), args) == child.node().get();
    }
    return child.shape() != Nested.Shape.POSITIONS
        || INDEXES.stream().anyMatch(index -> path.matches(segment, index));
  }

  private void descend(Node node, int segment, boolean entangledSoFar) {
    boolean entangled = entangledSoFar && node.refersOutward();
    if (!seen.add(new Position(node, segment, entangled))) {
      return;
    }
    Set<Node> alike = graph.sharingValue(node);
    passed.addAll(alike);
    if (segment == path.size()) {
      targets.addAll(alike);
      isEntangled |= entangled;
      return;
    }
    reach(segment, List.of());
    boolean hasMembers = alike.stream().anyMatch(each -> each.container() != null);
    for (Node each : alike) {
      if (each.container() != null) {
        inside(each, segment, entangled, key -> true);
      }
      isOpen |= isReplaced(each) || (!hasMembers && mayHaveMembers(each, segment));
    }
  }

  /** Whether user code, a lookup or a referenced schema replaces the value, hiding its shape. */
  private boolean isReplaced(Node node) {
    return node.literals().options().stream()
        .anyMatch(
            option ->
                Nested.shapeOf(option) != null
                    ? !node.literals().has(option)
                    : Trait.changesValue(option)
                        && requireNonNull(option.action()).rule() instanceof AsyncRule);
  }

  /** Whether a node without a container may have members, as a range or list output does. */
  private boolean mayHaveMembers(Node node, int segment) {
    if (graph.info(node).children.stream().anyMatch(NodeInfo.Child::checksSameValue)) {
      return false;
    }
    return Pointers.index(path.segment(segment)) >= 0
        || !(node.literals().in(Scope.root(settings, Map.of())).convert(Map.of())
            instanceof Failure);
  }

  private void reach(int segment, List<String> keys) {
    if (segment > furthest) {
      furthest = segment;
      keysThere.clear();
    }
    if (segment == furthest) {
      keysThere.addAll(keys);
    }
  }
}
