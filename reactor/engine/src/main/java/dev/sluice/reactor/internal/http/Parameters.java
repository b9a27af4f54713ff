package dev.sluice.reactor.internal.http;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Names;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.spi.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes an object of query parameters or form fields. These cannot tell a list of one from a single
 * value, so the schema decides.
 */
public final class Parameters {
  private final List<Node> objects;

  Parameters(Node root) {
    this.objects =
        candidates(root).filter(node -> node.schema().type() == ObjectType.TYPE).toList();
  }

  Map<String, Object> toObject(Map<String, List<String>> parameters, boolean hasCommaLists) {
    Map<String, Object> object = new LinkedHashMap<>();
    parameters.forEach((name, values) -> object.put(name, value(name, values, hasCommaLists)));
    return object;
  }

  /**
   * Rejects a name with brackets after a declared key, such as {@code items[0].name}. Spring would
   * bind it, so treating it as an unknown key would silently lose its value.
   */
  void refuseBrackets(Set<String> names) {
    for (String name : names) {
      String key = name.substring(0, Math.max(0, name.indexOf('['))).split("\\.", -1)[0];
      if (!key.isEmpty()
          && objects.stream()
              .anyMatch(
                  object ->
                      requireNonNullElse(object.literals().get(ObjectType.KEYS), Members.NONE)
                              .slot(key)
                          >= 0)) {
        throw new MalformedException(
            "the name "
                + Texts.quote(key)
                + " takes no brackets; repeat it for a list, and write a dot before a key");
      }
    }
  }

  private Object value(String name, List<String> given, boolean hasCommaLists) {
    List<String> values = given.stream().map(value -> requireNonNullElse(value, "")).toList();
    List<Node> candidates =
        objects.stream()
            .flatMap(object -> member(object, name))
            .flatMap(Parameters::candidates)
            .toList();
    boolean isList =
        !candidates.isEmpty()
            && candidates.stream().allMatch(n -> n.schema().type() == ArrayType.TYPE);
    if (!isList) {
      return values.size() == 1 ? values.get(0) : values;
    }
    Regex delimiter = candidates.get(0).literals().get(ArrayType.DELIMITER);
    if (delimiter != null) {
      return values.stream().flatMap(value -> delimiter.split(value).stream()).toList();
    }
    return hasCommaLists && values.size() == 1 ? commaList(values.get(0)) : values;
  }

  /** Reads a list as Spring does from a single value. */
  public static List<String> commaList(String text) {
    return text.isEmpty() ? List.of() : Stream.of(text.split(",", -1)).map(String::trim).toList();
  }

  private static Stream<Node> member(Node object, String name) {
    Args options = object.literals();
    String key =
        requireNonNullElse(options.get(ObjectType.RENAME), Map.<String, String>of())
            .getOrDefault(name, name);
    Members members = requireNonNullElse(options.get(ObjectType.KEYS), Members.NONE);
    if (members.slot(key) >= 0) {
      return Stream.of(members.node(members.slot(key)));
    }
    return Stream.ofNullable(options.get(ObjectType.ENTRIES))
        .flatMap(List::stream)
        .filter(entry -> isFor(entry, key))
        .limit(1);
  }

  private static boolean isFor(Node entry, String key) {
    Names names = entry.literals().get(CommonOptions.KEY);
    return names == null || names.contains(key, entry.literals().limits());
  }

  /**
   * Returns the nodes that may receive the original value, looking through definitions and logic
   * types.
   */
  private static Stream<Node> candidates(Node node) {
    Args options = node.literals();
    Type<?> type = node.schema().type();
    Stream<Node> inner;
    if (type == LogicTypes.REF) {
      inner = Stream.ofNullable(options.get(LogicTypes.TARGET)).map(use -> use.target().get());
    } else if (type == LogicTypes.AND) {
      inner = Stream.ofNullable(options.get(LogicTypes.STEPS)).map(steps -> steps.get(0));
    } else if (type == LogicTypes.OR) {
      inner =
          Stream.ofNullable(options.get(LogicTypes.ALTERNATIVES))
              .flatMap(or -> or.nodes().stream());
    } else if (type == LogicTypes.IF) {
      inner =
          Stream.of(LogicTypes.THEN, LogicTypes.ELSE)
              .flatMap(branch -> Stream.ofNullable(options.get(branch)));
    } else {
      return Stream.of(node);
    }
    return inner.flatMap(Parameters::candidates);
  }
}
