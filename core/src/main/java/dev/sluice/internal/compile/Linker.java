package dev.sluice.internal.compile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.SchemaException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Spelling;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.reference.FieldResolver;
import dev.sluice.internal.run.Ancestor;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Binding;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves each field reference at compile time, the way a validation will, but without data. It
 * orders the referenced field before the referring one, marks the nodes that need access to their
 * ancestors, and reports references that are circular or have no target.
 */
final class Linker {
  /**
   * How often a recursive definition is expanded. Twice is enough to visit it with every kind of
   * ancestor that it can have.
   */
  private static final int ROUNDS = 2;

  private static final int MAX_VISITS = 1_000_000;

  /** The placeholder key for an entry without a fixed key or index. No path segment equals it. */
  private static final String ANY_KEY = "*";

  /** A node together with one chain of ancestors under which it is reached. */
  private record Visit(Node node, @Nullable Ancestor place, boolean inSecret) {}

  private record Link(NodeInfo.FieldUse use, Ancestor.Target target) {}

  private final NodeGraph graph;
  private final Consumer<SchemaException.Mistake> mistakes;
  private final Set<Node> referring;
  private final Set<Node> secret;

  /**
   * The nodes whose value may be derived from a secret, for example through a default that refers
   * to one.
   */
  private final Set<Node> tainted;

  private final Map<Node, Integer> rounds = new HashMap<>();
  private final Map<Ancestor, Node> holders = new HashMap<>();
  private final Set<Ancestor> secretPlaces = new HashSet<>();
  private final List<Link> links = new ArrayList<>();
  private final Map<NodeInfo.FieldUse, String> unplaced = new LinkedHashMap<>();
  private final Set<NodeInfo.FieldUse> placed = new HashSet<>();
  private final UndeclaredKeys undeclared = new UndeclaredKeys();
  private int visits;

  private Linker(NodeGraph graph, Consumer<SchemaException.Mistake> mistakes, Set<Node> tainted) {
    this.tainted = tainted;
    this.graph = graph;
    this.mistakes = mistakes;
    this.referring = graph.reaching(node -> !graph.info(node).fields.isEmpty());
    this.secret = graph.reaching(this::isSecret);
  }

  /** Returns the warnings. */
  static List<SchemaException.Mistake> link(
      NodeGraph graph, Node root, Consumer<SchemaException.Mistake> mistakes) {
    Set<Node> tainted = new HashSet<>();
    Linker linker;
    int known;
    // Each pass follows the secrets one reference further.
    do {
      known = tainted.size();
      linker = new Linker(graph, mistakes, tainted);
      linker.visit(new Visit(root, null, false));
    } while (tainted.size() > known && linker.visits <= MAX_VISITS);
    linker.finish(root);
    return linker.undeclared.warnings();
  }

  private void finish(Node root) {
    if (visits > MAX_VISITS) {
      mistakes.accept(
          graph
              .info(root)
              .origin
              .mistake("the definitions with references to fields are used in too many places"));
      return;
    }
    unplaced.forEach(
        (use, why) -> {
          if (!placed.contains(use)) {
            report(use, why);
          }
        });
    keepUnformatted();
    // A field that can be validated on demand does not have to come before its referrer, so the
    // ordering for such links is optional and attempted last.
    links.stream().filter(link -> !canPeek(link)).forEach(link -> order(link, true));
    links.stream().filter(this::canPeek).forEach(link -> order(link, false));
  }

  /**
   * Tells the nodes which formats must keep their unformatted value. A reference reads that value
   * if the referring type has the same format option, and a condition reads any.
   */
  private void keepUnformatted() {
    Set<Option<?, ?>> readable = new HashSet<>();
    for (Node node : graph.nodes()) {
      NodeInfo info = graph.info(node);
      if (!info.fields.isEmpty()) {
        optionsOf(node).forEach(info.formats::add);
        readable.addAll(info.formats);
      }
    }
    if (graph.nodes().stream()
        .anyMatch(node -> node.literals().optionWith(Trait.CONDITIONS) != null)) {
      graph.nodes().forEach(node -> optionsOf(node).forEach(readable::add));
    }
    graph.nodes().forEach(node -> node.keepUnformatted(readable));
  }

  private Stream<Option<?, ?>> optionsOf(Node node) {
    return Stream.concat(
        node.schema().type().options().stream(),
        graph.info(node).children.stream()
            .filter(child -> child.shape() == Nested.Shape.USE)
            .flatMap(child -> optionsOf(child.node().get())));
  }

  private void visit(Visit visit) {
    Node node = visit.node;
    if (!referring.contains(node)
        || rounds.getOrDefault(node, 0) == ROUNDS
        || ++visits > MAX_VISITS) {
      return;
    }
    rounds.merge(node, 1, Integer::sum);
    NodeInfo info = graph.info(node);
    info.fields.forEach(use -> place(use, visit));
    boolean inSecret = visit.inSecret || isSecret(node);
    Container container = node.container();
    for (NodeInfo.Child child : info.children) {
      Ancestor place = visit.place;
      if (container != null && !child.checksSameValue()) {
        String key = requireNonNullElse(child.key(), ANY_KEY);
        place =
            new Ancestor(container, node.literals(), Nothing.MISSING, new Object[0], key, place);
        holders.put(place, child.node().get());
        if (inSecret) {
          secretPlaces.add(place);
        }
      }
      visit(new Visit(child.node().get(), place, inSecret));
    }
    rounds.merge(node, -1, Integer::sum);
  }

  private void place(NodeInfo.FieldUse use, Visit visit) {
    FieldPath path = use.path();
    Ancestor here = visit.place;
    if (here == null || here.up(path.parentLevels()) == null) {
      unplaced.putIfAbsent(
          use, "leads out of the data: there is no object or array around this value there");
      return;
    }
    Ancestor start = here.declaring(path);
    markUpTo(here, start);
    if (start != null) {
      follow(use, visit, here.target(start, path));
      return;
    }
    List<Ancestor> around =
        Stream.iterate(here.up(path.parentLevels()), Objects::nonNull, place -> place.outer)
            .toList();
    String key = path.segment(0);
    if (around.stream().anyMatch(place -> here.target(place, path).isCircular(path))) {
      unplaced.putIfAbsent(use, circular());
      return;
    }
    List<Ancestor> open =
        around.stream().filter(place -> place.container.admits(key, place.args)).toList();
    open.forEach(place -> follow(use, visit, here.target(place, path)));
    List<String> declared =
        around.stream().flatMap(place -> place.members().names().stream()).toList();
    if (open.isEmpty()) {
      unplaced.putIfAbsent(use, noSuchKey(key, declared));
    } else {
      undeclared.missed(use, 0, declared.stream().filter(name -> !name.equals(here.key)).toList());
    }
  }

  private void markUpTo(Ancestor here, @Nullable Ancestor last) {
    for (Ancestor place = here; place != null; place = place == last ? null : place.outer) {
      requireNonNull(holders.get(place)).markRefersOutward();
    }
  }

  private void follow(NodeInfo.FieldUse use, Visit visit, Ancestor.Target target) {
    FieldPath path = use.path();
    if (target.isCircular(path)) {
      placed.add(use);
      report(use, circular());
      return;
    }
    Container container = target.place().container;
    Args args = target.place().args;
    boolean isSecret = secretPlaces.contains(target.place());
    for (int segment = target.segment(); container != null; segment++) {
      String key = path.segment(segment);
      Node node = container.nodeFor(key, args);
      if (node == null && !container.admits(key, args)) {
        unplaced.putIfAbsent(use, noSuchKey(key, container.members(args).names()));
        return;
      }
      Members members = container.members(args);
      if (members.slot(key) >= 0) {
        undeclared.found(use, segment);
      } else if (segment > 0 || path.isAbsolute()) {
        undeclared.missed(use, segment, members.names());
      }
      container =
          node != null && path.isLiteral(segment + 1) ? node.resolved().directContainer() : null;
      if (node != null) {
        args = node.resolved().literals();
        isSecret |=
            container == null ? secret.contains(node) : isSecret(node) || isSecret(node.resolved());
      }
    }
    if (isSecret) {
      visit.node.markSeesSecret();
      if (graph.info(visit.node).bindings.stream().anyMatch(Linker::shapesValue)) {
        tainted.add(visit.node);
      }
    }
    placed.add(use);
    links.add(new Link(use, target));
  }

  /**
   * Whether {@link FieldResolver} can validate the target on demand. Like the resolver, this
   * descends along the path until it finds a node without outward references.
   */
  private boolean canPeek(Link link) {
    FieldPath path = link.use.path();
    Container container = link.target.place().container;
    Args args = link.target.place().args;
    for (int segment = link.target.segment();
        container != null && path.isLiteral(segment);
        segment++) {
      Node node = container.nodeFor(path.segment(segment), args);
      if (node == null || !node.refersOutward()) {
        return true;
      }
      container = node.resolved().directContainer();
      args = node.resolved().literals();
    }
    return false;
  }

  private void order(Link link, boolean needed) {
    Ancestor place = link.target.place();
    Members members = place.members();
    int referred = members.slot(link.use.path().segment(link.target.segment()));
    int referrer = place.key.equals(ANY_KEY) ? -1 : members.slot(place.key);
    // Keys and entries without a slot are validated after all those that have one.
    boolean ordered = referred >= 0 && (referrer < 0 || members.order(referred, referrer));
    if (needed && !ordered) {
      report(link.use, "is circular: that field depends on this one");
    }
  }

  private static boolean shapesValue(Binding binding) {
    Option<?, ?> option = binding.option();
    // An option without a rule can still affect the value: the conversion may read it, or it may be
    // the default.
    return option.action() == null ? !Trait.UP_FRONT.isOn(option) : Trait.changesValue(option);
  }

  private boolean isSecret(Node node) {
    return tainted.contains(node) || node.literals().optionWith(Trait.SECRECY) != null;
  }

  private static String circular() {
    return "is circular: it leads to this value itself, or to one that contains it";
  }

  private static String noSuchKey(String key, List<String> known) {
    return "leads to a key "
        + Texts.quote(key)
        + " that the data cannot have"
        + Spelling.hint(key, known);
  }

  private void report(NodeInfo.FieldUse use, String why) {
    mistakes.accept(
        use.origin().mistake("the reference to " + Texts.quote(use.path().toString()) + " " + why));
  }
}
