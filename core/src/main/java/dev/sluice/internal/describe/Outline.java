package dev.sluice.internal.describe;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A schema's nodes as describing and exporting see them: where they stand, and which are secret.
 */
public final class Outline {
  /** A schema inside an option's argument, with its key or index unless it stands alone. */
  public record Child(@Nullable String key, Node node) {}

  /** A definition that is in use. */
  public record Definition(String name, Node node) {}

  private final Node root;
  private final Map<Node, String> places = new HashMap<>();
  private final Set<Node> secrets = new HashSet<>();
  private final Map<Node, Definition> definitions = new LinkedHashMap<>();

  /** The places of the definitions that a schema can use, by name. */
  private final Map<String, Map<String, String>> scopes = new HashMap<>();

  public Outline(Node root) {
    this.root = root;
    visit(root, "", Map.of(), false);
  }

  public Node root() {
    return root;
  }

  /** Returns the JSON Pointer of a node in the data form. */
  public String place(Node node) {
    return requireNonNull(places.get(node));
  }

  /** Whether the node is secret, or is used anywhere inside one that is. */
  public boolean isSecret(Node node) {
    return secrets.contains(node);
  }

  /** Returns the definitions in use, with unique names even where one shadows another. */
  public Collection<Definition> definitions() {
    return definitions.values();
  }

  public @Nullable Definition definitionOf(Node node) {
    return definitions.get(node);
  }

  /** Returns the argument as the schema holds it, or null. */
  public static @Nullable Object written(Node node, Option<?, ?> option) {
    return node.schema().options().get(option.name());
  }

  public static boolean isReferenced(Node node, Option<?, ?> option) {
    Object written = written(node, option);
    return Literals.holdsReference(written) || (written != null && Trait.CONDITIONS.isOn(option));
  }

  /** Whether a flag is set, or is a reference that may set it. */
  public static boolean maybe(Node node, Option<?, Boolean> flag) {
    return isReferenced(node, flag) || Boolean.TRUE.equals(node.literals().get(flag));
  }

  /** Returns the schemas in an option's literal argument. */
  public static List<Child> children(Node node, Option<?, ?> option) {
    Object argument = node.literals().get(option);
    if (argument instanceof Members members) {
      return members.names().stream()
          .map(name -> new Child(name, members.node(members.slot(name))))
          .toList();
    } else if (argument instanceof DefinitionRef use) {
      return List.of(new Child(null, use.target().get()));
    } else if (argument instanceof Node only) {
      return List.of(new Child(null, only));
    }
    Object nodes = argument instanceof Nested.Group group ? group.nodes() : argument;
    if (!(option.reader() instanceof Nested<?> && nodes instanceof List<?> list)) {
      return List.of();
    }
    boolean listed = written(node, option) instanceof List;
    return IntStream.range(0, list.size())
        .mapToObj(i -> new Child(listed ? Integer.toString(i) : null, (Node) list.get(i)))
        .toList();
  }

  /** Returns the name, with a numeric suffix if it is taken. */
  public static String freeName(String wish, Set<String> taken) {
    String name = wish;
    for (int number = 2; taken.contains(name); number++) {
      name = wish + "-" + number;
    }
    return name;
  }

  private void visit(Node node, String place, Map<String, String> outer, boolean inSecret) {
    boolean isNew = places.putIfAbsent(node, place) == null;
    boolean secret = inSecret || node.literals().optionWith(Trait.SECRECY) != null;
    boolean turnsSecret = secret && secrets.add(node);
    if (!isNew && !turnsSecret) {
      return;
    }
    Map<String, String> scope = scope(node, place, outer);
    for (Option<?, ?> option : node.schema().type().options()) {
      for (Child child : children(node, option)) {
        if (written(node, option) instanceof String name) {
          String at = requireNonNull(scope.get(name));
          define(name, child.node);
          visit(child.node, at, requireNonNull(scopes.get(at)), secret);
        } else {
          String at = Pointers.append(place, option.name());
          visit(child.node, child.key == null ? at : Pointers.append(at, child.key), scope, secret);
        }
      }
    }
  }

  private Map<String, String> scope(Node node, String place, Map<String, String> outer) {
    Option<?, ?> defining = Nested.defining(node.schema());
    if (defining == null || !(written(node, defining) instanceof Map<?, ?> named)) {
      return outer;
    }
    Map<String, String> scope = new HashMap<>(outer);
    for (Object name : named.keySet()) {
      String at = Pointers.append(Pointers.append(place, defining.name()), (String) name);
      scope.put((String) name, at);
      scopes.put(at, scope);
    }
    return scope;
  }

  private void define(String name, Node node) {
    if (!definitions.containsKey(node)) {
      Set<String> taken =
          definitions.values().stream().map(Definition::name).collect(Collectors.toSet());
      definitions.put(node, new Definition(freeName(name, taken), node));
    }
  }
}
