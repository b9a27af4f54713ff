package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.SchemaException;
import dev.sluice.internal.compile.NodeInfo.FieldUse;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.run.Ancestor;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.ReferringOption;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows each reference to a field the way a validation will, but without data. It tells the
 * reference where it starts, puts the field before the referring one, and marks the nodes that need
 * their surroundings. A reference that is circular or leads nowhere is a mistake.
 */
final class Linker {
  /**
   * How often a recursive definition is expanded. Twice is enough to visit it with every kind of
   * ancestor that it can have.
   */
  private static final int ROUNDS = 2;

  private static final int MAX_VISITS = 1_000_000;

  /**
   * The placeholder key for an entry without a fixed key or index. No literal segment equals it.
   */
  private static final String ANY_KEY = "*";

  private static final String CIRCULAR =
      "is circular: it leads to this value itself, or to one that contains it";

  /**
   * A node with one chain of ancestors under which it is reached.
   *
   * @param outermost the first node that gets the same value
   */
  private record Visit(Node node, Node outermost, @Nullable Ancestor place, boolean inSecret) {}

  /**
   * What an {@link Ancestor} stands for: the visit of the container, and the node of its member.
   */
  private record Level(Visit container, Node member, boolean isSecret) {}

  private record Link(FieldUse use, Ancestor.Target target) {}

  private final NodeGraph graph;
  private final Settings settings;
  private final Consumer<SchemaException.Mistake> mistakes;
  private final Set<Node> referring;
  private final Set<Node> secret;

  /** The nodes whose value may come from a secret, as through a default that refers to one. */
  private final Set<Node> tainted;

  private final Map<Node, Integer> rounds = new HashMap<>();
  private final Map<Ancestor, Level> levels = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  // A definition can be used in several places. It is enough that a reference works in one of them.
  private final Map<FieldUse, String> unplaced = new LinkedHashMap<>();
  private final Set<FieldUse> placed = new HashSet<>();
  private final Map<FieldUse, String> undeclared = new LinkedHashMap<>();
  private final Set<FieldUse> declared = new HashSet<>();

  /**
   * Fast mode: assumes that each reference names a declared sibling, so that visits differ only by
   * their nearest container. Any other reference sets {@link #looksFurther} and ends it.
   */
  private final boolean expectsSiblings;

  private final Set<List<Object>> visited = new HashSet<>();
  private boolean looksFurther;
  private int visits;

  private Linker(
      NodeGraph graph,
      Settings settings,
      Consumer<SchemaException.Mistake> mistakes,
      Set<Node> tainted,
      boolean expectsSiblings) {
    this.expectsSiblings = expectsSiblings;
    this.graph = graph;
    this.settings = settings;
    this.mistakes = mistakes;
    this.tainted = tainted;
    this.referring = graph.reaching(node -> !graph.info(node).fields.isEmpty());
    this.secret = graph.reaching(this::isSecret);
  }

  /** Links all field references, and returns the warnings. */
  static List<SchemaException.Mistake> link(
      NodeGraph graph, Node root, Settings settings, Consumer<SchemaException.Mistake> mistakes) {
    Set<Node> tainted = new HashSet<>();
    Linker linker;
    int known;
    // Each pass follows the secrets one reference further.
    do {
      known = tainted.size();
      linker = new Linker(graph, settings, mistakes, tainted, true);
      linker.visit(new Visit(root, root, null, false));
      if (linker.looksFurther) {
        linker = new Linker(graph, settings, mistakes, tainted, false);
        linker.visit(new Visit(root, root, null, false));
      }
    } while (tainted.size() > known && linker.visits <= MAX_VISITS);
    return linker.finish(root);
  }

  private List<SchemaException.Mistake> finish(Node root) {
    if (visits > MAX_VISITS) {
      mistakes.accept(
          graph
              .info(root)
              .origin
              .mistake("the definitions with references to fields are used in too many places"));
      return List.of();
    }
    unplaced.keySet().removeAll(placed);
    unplaced.forEach((use, why) -> mistakes.accept(about(use, why)));
    // First order the fields that have references themselves. The others can be cleaned early.
    links.forEach(link -> order(link, true));
    links.forEach(link -> order(link, false));
    undeclared.keySet().removeAll(declared);
    return undeclared.entrySet().stream()
        .map(miss -> about(miss.getKey(), miss.getValue()))
        .toList();
  }

  private void visit(Visit visit) {
    Node node = visit.node;
    if (!referring.contains(node)
        || (expectsSiblings
            ? looksFurther || !visited.add(nearView(visit))
            : rounds.getOrDefault(node, 0) == ROUNDS)
        || ++visits > MAX_VISITS) {
      return;
    }
    rounds.merge(node, 1, Integer::sum);
    NodeInfo info = graph.info(node);
    info.fields.forEach(use -> place(use, visit));
    boolean inSecret = visit.inSecret || isSecret(node);
    Container container = node.container();
    for (NodeInfo.Child child : info.children) {
      Node inner = child.node().get();
      if (container == null || child.checksSameValue()) {
        visit(new Visit(inner, visit.outermost, visit.place, inSecret));
      } else {
        Scope scope = Scope.root(settings, Map.of()).at(visit.place);
        var place =
            new Ancestor(
                container,
                node.literals(),
                Nothing.MISSING,
                new Object[0],
                requireNonNullElse(child.key(), ANY_KEY),
                scope);
        levels.put(place, new Level(visit, inner, inSecret));
        visit(new Visit(inner, inner, place, inSecret));
      }
    }
    rounds.merge(node, -1, Integer::sum);
  }

  private List<Object> nearView(Visit visit) {
    if (visit.place == null) {
      return List.of(visit.node, visit.outermost, visit.inSecret);
    }
    Level level = level(visit.place);
    return List.of(
        visit.node,
        visit.outermost,
        visit.inSecret,
        visit.place.key,
        level.container.node,
        level.container.outermost,
        level.isSecret);
  }

  private static boolean namesSibling(FieldPath path, @Nullable Ancestor here) {
    return here != null && path.isName() && here.members().slot(path.segment(0)) >= 0;
  }

  private void place(FieldUse use, Visit visit) {
    FieldPath path = use.path();
    Ancestor here = visit.place;
    if (expectsSiblings && !namesSibling(path, here)) {
      looksFurther = true;
      return;
    }
    List<Ancestor> around =
        here == null
            ? List.of()
            : Stream.iterate(here.up(path.parentLevels()), Objects::nonNull, place -> place.outer)
                .toList();
    if (here == null || around.isEmpty()) {
      String why = "leads out of the data: there is no object or array around this value there";
      if (path.isAbsolute()) {
        mistakes.accept(about(use, why));
      }
      unplaced.putIfAbsent(use, why);
      return;
    }
    if (!path.isLiteral(0)) {
      around.stream()
          .filter(place -> !along(path, new Ancestor.Target(place, 0), here).targets.isEmpty())
          .findFirst()
          .ifPresent(use.resolver()::mayStartIn);
    }
    Ancestor start = use.resolver().declaring(here);
    for (Ancestor place = here; place != null; place = place == start ? null : place.outer) {
      level(place).member.markRefersOutward();
    }
    if (start != null) {
      follow(use, visit, here, List.of(start));
    } else if (around.stream().anyMatch(place -> here.target(place, path).isCircular(path))) {
      unplaced.putIfAbsent(use, CIRCULAR);
    } else {
      List<Ancestor> open =
          around.stream()
              .filter(place -> place.container.admits(path.segment(0), place.args))
              .toList();
      if (open.isEmpty()) {
        unplaced.putIfAbsent(
            use,
            noSuchKey(
                path.segment(0),
                around.stream().flatMap(place -> place.members().names().stream()).toList()));
      } else {
        follow(use, visit, here, open);
      }
    }
  }

  private void follow(FieldUse use, Visit visit, Ancestor here, List<Ancestor> starts) {
    FieldPath path = use.path();
    var anywhere = new DeclaredPath(graph, path, settings);
    int known = links.size();
    for (Ancestor start : starts) {
      Ancestor.Target target = here.target(start, path);
      DeclaredPath found = along(path, target, here);
      if (target.isCircular(path)
          || (!path.isLiteral(target.segment()) && isOwn(found, target, visit))) {
        placed.add(use);
        mistakes.accept(about(use, CIRCULAR));
        return;
      }
      String impossible = impossibleKey(path, target);
      if (impossible != null) {
        unplaced.putIfAbsent(use, impossible);
        continue;
      }
      placed.add(use);
      links.add(new Link(use, target));
      if (level(target.place()).isSecret
          || found.passed.stream().anyMatch(this::isSecret)
          || found.targets.stream().anyMatch(secret::contains)) {
        taint(visit.node);
      }
      // Other schemas for the same object, as in an And, may declare what this one does not.
      for (Node alike : graph.sharingValue(level(target.place()).container.outermost)) {
        if (alike.container() != null) {
          anywhere.through(
              alike, target.segment(), key -> target.place() != here || !here.key.equals(key));
        }
      }
    }
    if (anywhere.canMatch()) {
      declared.add(use);
    } else if (links.size() > known) {
      undeclared.putIfAbsent(use, anywhere.miss());
    }
  }

  /**
   * Follows a path from where it leaves the ancestors. Among siblings it leaves out the referring
   * value.
   */
  private DeclaredPath along(FieldPath path, Ancestor.Target target, Ancestor here) {
    return new DeclaredPath(graph, path, settings)
        .through(
            level(target.place()).container.node,
            target.segment(),
            key -> target.place() != here || !here.key.equals(key));
  }

  /** Whether a wildcard path can match the referring value itself, and cannot skip it. */
  private static boolean isOwn(DeclaredPath found, Ancestor.Target target, Visit visit) {
    return found.targets.contains(visit.outermost)
        && (target.place() != visit.place || target.place().key.equals(ANY_KEY));
  }

  /** Says which key of a path a closed object cannot have, or returns null. */
  private static @Nullable String impossibleKey(FieldPath path, Ancestor.Target target) {
    Container container = target.place().container;
    Args args = target.place().args;
    for (int segment = target.segment(); container != null && path.isLiteral(segment); segment++) {
      String key = path.segment(segment);
      Node node = container.nodeFor(key, args);
      if (node == null) {
        return container.admits(key, args) ? null : noSuchKey(key, container.members(args).names());
      }
      container = node.resolved().directContainer();
      args = node.resolved().literals();
    }
    return null;
  }

  /**
   * Orders the members that a link reads before the referring one. {@code needed} selects the
   * members that must come first, or else the remaining ones.
   */
  private void order(Link link, boolean needed) {
    FieldPath path = link.use.path();
    Ancestor place = link.target.place();
    Members members = place.members();
    int referrer = place.key.equals(ANY_KEY) ? -1 : members.slot(place.key);
    // Keys and entries without a slot are checked after all those that have one.
    if (referrer < 0) {
      return;
    }
    int segment = link.target.segment();
    boolean checksAhead = !path.isLiteral(segment) || members.slot(path.segment(segment)) < 0;
    for (String key : members.names()) {
      if (!key.equals(place.key) && path.matches(segment, key)) {
        boolean isEntangled =
            new DeclaredPath(graph, path, settings)
                .through(level(place).container.node, segment, key::equals)
                .isEntangled();
        if (isEntangled == needed && !members.order(members.slot(key), referrer)) {
          checksAhead = true;
          if (needed) {
            mistakes.accept(about(link.use, "is circular: that field depends on this one"));
          }
        }
      }
    }
    if (checksAhead
        && !needed
        && graph.info(level(place).container.node).children.stream()
            .anyMatch(
                child -> child.node().get().refersOutward() && !place.key.equals(child.key()))) {
      // A field that is cleaned early may read any independent member, so put those first.
      IntStream.range(0, members.size())
          .filter(slot -> members.independent(slot) != null)
          .forEach(slot -> members.order(slot, referrer));
    }
  }

  private void taint(Node node) {
    node.markSeesSecret();
    if (graph.info(node).bindings.stream().anyMatch(Linker::shapesValue)) {
      tainted.add(node);
    }
  }

  private static boolean shapesValue(ReferringOption binding) {
    Option<?, ?> option = binding.option();
    // An option without a rule can still affect the value: the conversion may read it, or it may be
    // the default.
    return option.action() == null ? !Role.isUpFront(option) : Trait.changesValue(option);
  }

  private boolean isSecret(Node node) {
    return tainted.contains(node) || node.literals().optionWith(Trait.SECRECY) != null;
  }

  private Level level(Ancestor place) {
    return requireNonNull(levels.get(place));
  }

  private static String noSuchKey(String key, List<String> known) {
    return "leads to a key "
        + Texts.quote(key)
        + " that the data cannot have"
        + Suggestions.hint(key, known);
  }

  private static SchemaException.Mistake about(FieldUse use, String why) {
    return use.origin()
        .mistake("the reference to " + Texts.quote(use.path().toString()) + " " + why);
  }
}
