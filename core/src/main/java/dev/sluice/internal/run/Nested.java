package dev.sluice.internal.run;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.model.Forms;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reader of an option whose argument holds schemas. The loader and the compiler replace each of
 * them, by a {@link Schema} and then a {@link Node}, before {@code build} sees the argument.
 *
 * @param step what the option does, or null if another option's step reads it
 */
public record Nested<A>(
    Shape shape, Function<Object, @Nullable A> build, @Nullable Step step, Map<String, Object> form)
    implements Reader<A> {

  /** An argument that has been built from a list of schemas. */
  public interface Group {
    List<Node> nodes();
  }

  /** Where the schemas stand in the argument, and what they check. */
  public enum Shape {
    /** One schema or a list, for the value itself. */
    SAME_VALUE,
    /** One schema for all entries of a list, or a list of them by position. */
    POSITIONS,
    /** One schema or a list, for the keys of the value that have no schema of their own. */
    OTHER_KEYS,
    /** One schema that only tests each member of the value, or each key. */
    FILTER,
    /** A schema for each key of the value. */
    KEYS,
    /** Schemas by name, for later use. */
    DEFINITIONS,
    /** The name of a definition, or a schema. */
    USE;

    /** Whether the schemas get the value itself, and not its members. */
    public boolean servesSameValue() {
      return this == SAME_VALUE || this == USE;
    }

    /** Whether a schema's name or index in the argument is that of the member that it checks. */
    public boolean servesFixedKeys() {
      return this == KEYS || this == POSITIONS;
    }

    /** Whether the schemas clean the members of the value. */
    public boolean servesMembers() {
      return servesFixedKeys() || this == OTHER_KEYS;
    }

    public boolean isByName() {
      return this == KEYS || this == DEFINITIONS;
    }
  }

  @Override
  public @Nullable A read(Object argument, Limits limits) {
    return build.apply(argument);
  }

  public Nested(Shape shape, Function<Object, @Nullable A> build, @Nullable Step step) {
    this(shape, build, step, usualForm(shape));
  }

  /** Returns the shape of an option's argument, or null if it holds no schemas. */
  public static @Nullable Shape shapeOf(Option<?, ?> option) {
    return option.reader() instanceof Nested<?> nested ? nested.shape : null;
  }

  /** Returns the option in which a schema has definitions, or null if it has none. */
  public static @Nullable Option<?, ?> defining(Schema schema) {
    return schema.type().options().stream()
        .filter(
            option ->
                shapeOf(option) == Shape.DEFINITIONS && schema.options().containsKey(option.name()))
        .findFirst()
        .orElse(null);
  }

  private static Map<String, Object> usualForm(Shape shape) {
    return switch (shape) {
      case SAME_VALUE -> Forms.SCHEMA;
      case POSITIONS, OTHER_KEYS -> Forms.SCHEMAS;
      case FILTER -> Forms.either(Forms.FLAG, Forms.SCHEMA);
      case KEYS, DEFINITIONS -> Forms.mapOf("schemas by name", Forms.SCHEMA);
      case USE -> Forms.either(Forms.text("name"), Forms.SCHEMA);
    };
  }

  /** Replaces each schema. {@code change} gets its key or index, or null if it stands alone. */
  public Object replaceSchemas(
      Object argument, BiFunction<@Nullable String, Object, Object> change) {
    if (shape.isByName()) {
      if (!(argument instanceof Map<?, ?> map)) {
        return argument;
      }
      Map<String, Object> changed = new LinkedHashMap<>();
      map.forEach(
          (key, value) ->
              changed.put((String) key, change.apply((String) key, Nothing.wrap(value))));
      return changed;
    }
    if (argument instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .mapToObj(i -> change.apply(Integer.toString(i), Nothing.wrap(list.get(i))))
          .toList();
    }
    return argument instanceof Map || argument instanceof Schema
        ? change.apply(null, argument)
        : argument;
  }

  public static Node one(Object argument) {
    if (argument instanceof Node node) {
      return node;
    }
    throw new IllegalArgumentException("must be a schema, such as {type: string}");
  }

  /** Reads a list of schemas; a single one counts as a list of one. */
  public static List<Node> several(Object argument) {
    return argument instanceof List<?> list
        ? list.stream().map(Nested::one).toList()
        : List.of(one(argument));
  }

  public static Map<String, Node> byName(Object argument) {
    if (!(argument instanceof Map<?, ?> map)) {
      throw new IllegalArgumentException("must be a map from names to schemas");
    }
    Map<String, Node> nodes = new LinkedHashMap<>();
    map.forEach((name, node) -> nodes.put((String) name, one(node)));
    return nodes;
  }

  /** Returns the nodes in the argument of an option whose schemas get the value itself. */
  public static List<Node> nodesIn(Object argument) {
    if (argument instanceof DefinitionRef use) {
      return List.of(use.target().get());
    }
    return argument instanceof Group group ? group.nodes() : several(argument);
  }

  /** Returns the nodes that a logic type such as Or delegates to, flattening nested logic types. */
  public static Stream<Node> readersIn(Args logic) {
    return logic.options().stream()
        .filter(
            option -> option.reader() instanceof Nested<?> nested && nested.shape.servesSameValue())
        .flatMap(option -> Stream.ofNullable(logic.get(option)))
        .flatMap(argument -> nodesIn(argument).stream())
        .flatMap(
            node ->
                node.schema().type().conversion() == Step.AS_IT_IS
                    ? readersIn(node.literals())
                    : Stream.of(node));
  }
}
