package dev.sluice.internal.types.container;

import dev.sluice.Limits;
import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Names;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

public final class ObjectType {
  public static final Option<Object, String> INSTANCE_OF =
      Option.named("instanceOf", Reader.text())
          .says("It must be an instance of the class {}.")
          .exports((name, export) -> export.cannotExpress("JSON has no classes."))
          .does(Stage.OUTPUT, (value, name, others) -> restored(value));

  public static final Option<Map<String, ?>, Map<String, String>> BEAN_KEYS =
      Option.named(
              "beanKeys",
              Reader.of(
                  Forms.mapOf("keys by the names of properties", Forms.TEXT),
                  Reshaping::readRenames))
          .says(
              "If it is a Java object, {|this property has another key|these properties have other keys}: {}.")
          .exports(ExportContext::nothing)
          .does(
              Stage.CLEAN,
              (map, keys, others) -> map instanceof BeanMap ? Reshaping.rename(map, keys) : map);

  public static final Option<Map<String, ?>, Map<String, String>> RENAME =
      Option.named(
              "rename",
              Reader.of(Forms.mapOf("new keys by old ones", Forms.TEXT), Reshaping::readRenames))
          .says("{|This key is|These keys are} renamed: {}.")
          .exports(ObjectExport::reshapes)
          .does(Stage.CLEAN, (map, renames, others) -> Reshaping.rename(map, renames));

  public static final Option<Map<String, ?>, String> FLATTEN =
      Option.named("flatten", Reader.of(Forms.text("flag or separator"), Reshaping::readSeparator))
          .says("Nested objects are flattened, and their keys joined with {}.")
          .exports(ObjectExport::reshapes)
          .does(Stage.CLEAN, (map, separator, others) -> Reshaping.flatten(map, separator));

  public static final Option<Map<String, ?>, Regex> DEEPEN =
      Option.named(
              "deepen",
              Reader.of(Forms.text("flag, separator or /pattern/"), Reshaping::readSplitter))
          .constrained((splitter, others) -> others.has(FLATTEN) ? "contradicts flatten" : null)
          .says("Keys are split into nested objects at {}.")
          .saysFor(true, "Keys are split into nested objects at each dot.")
          .exports(ObjectExport::reshapes)
          .does(
              Stage.CLEAN,
              CostlyRule.of(
                  (map, splitter, others, work) -> Reshaping.deepen(map, splitter, work)));

  public static final Option<Object, Members> KEYS =
      Option.named(
              "keys",
              new Nested<>(
                  Nested.Shape.KEYS,
                  argument -> new Members(Nested.byName(argument)),
                  new KeysStep()))
          .byDefault(Members.NONE)
          .says("It has {|this key|these keys}: {}")
          .exports(ObjectExport::keys);

  public static final Option<Object, List<Node>> ENTRIES =
      Option.named("entries", new Nested<>(Nested.Shape.OTHER_KEYS, Nested::several, null))
          .says("Any other key takes {|this, if it applies|the first of these that applies}: {}")
          .exports(ExportContext::nothing);

  /** {@code true} is read as no names: then only the keys that have a schema are allowed. */
  public static final Option<Object, Names> ALLOWED_KEYS =
      Option.named(
              "allowedKeys",
              Reader.of(Forms.either(Forms.FLAG, Names.READER.form()), ObjectType::flagOrNames))
          .says("Besides the keys that have a schema, only {} {|is|are} allowed.")
          .saysFor(true, "Keys without a schema are not allowed.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> REMOVE_UNKNOWN =
      Option.named("removeUnknown", Reader.flag())
          .says("Unknown keys are removed.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Node> KEY_SCHEMA =
      Option.named(
              "keySchema",
              new Nested<>(Nested.Shape.FILTER, Nested::one, new KeySchemaStep(), Forms.SCHEMA))
          .says("The name of each key must be: {}")
          .exports(KeySchemaStep::export);

  public static final Option<Map<String, ?>, MandatoryKeys> MANDATORY_KEYS =
      Option.named(
              "mandatoryKeys",
              Reader.of(Forms.either(Forms.FLAG, Names.READER.form()), MandatoryKeys::read))
          .says("Of its keys, only {} and those that say so must be given.")
          .saysFor(true, "Every key that has a schema must be given, unless that is optional.")
          .exports(RelationExport::mandatory)
          .does(Stage.CHECK, CostlyRule.of(KeyRelations::mandatory));

  public static final Option<Map<String, ?>, Integer> MIN_LENGTH =
      Option.named("minLength", Reader.atLeast(0))
          .says("It must have at least {} {|key|keys}.")
          .exportsAs("minProperties")
          .checks("too_short.object", "min", (map, min) -> map.size() >= min);

  public static final Option<Map<String, ?>, Integer> MAX_LENGTH =
      Option.named("maxLength", Reader.atLeast(0))
          .constrained(CommonOptions.notBelow(MIN_LENGTH))
          .says("It must have at most {} {|key|keys}.")
          .exportsAs("maxProperties")
          .checks(
              "too_long.object",
              "max",
              (map, max) -> map.size() <= max || KeyRelations.size(map) <= max);

  public static final Type<Map<String, ?>> TYPE =
      Type.of(
              "object",
              "an object",
              ObjectType::convert,
              List.of(
                  INSTANCE_OF,
                  BEAN_KEYS,
                  RENAME,
                  FLATTEN,
                  DEEPEN,
                  KEYS,
                  ENTRIES,
                  ALLOWED_KEYS,
                  REMOVE_UNKNOWN,
                  KEY_SCHEMA,
                  MANDATORY_KEYS,
                  KeyRelations.ALL_OR_NONE,
                  KeyRelations.AT_LEAST_ONE,
                  KeyRelations.EXACTLY_ONE,
                  KeyRelations.WITH,
                  KeyRelations.WITHOUT,
                  MIN_LENGTH,
                  MAX_LENGTH,
                  KeyRules.OPTION))
          .exports(export -> export.add("type", "object"));

  private ObjectType() {}

  private static Object convert(Object input, Arguments arguments) {
    String className = arguments.get(INSTANCE_OF);
    if (className == null) {
      return input instanceof Map ? input : Rejection.of("type.object");
    }
    if (!isOrExtends(BeanMap.sourceOf(input).getClass(), className)) {
      return Rejection.of("type.instance").with("class", className);
    }
    // An object without properties, such as a Date, is checked as an empty map and restored at the
    // end.
    return input instanceof Map ? input : new BeanMap(input, 0);
  }

  /** Replaces the empty map of an object without properties with the object itself. */
  private static Object restored(Object map) {
    Object source = BeanMap.sourceOf(map);
    return source != map && Values.isEmpty(map) ? new Typed.Shown(source, source) : map;
  }

  /** Compares names, so that a schema cannot make the JVM load a class. */
  private static boolean isOrExtends(@Nullable Class<?> type, String name) {
    return type != null
        && (name.equals(type.getName())
            || name.equals(type.getCanonicalName())
            || name.equals(type.getSimpleName())
            || isOrExtends(type.getSuperclass(), name)
            || Stream.of(type.getInterfaces()).anyMatch(each -> isOrExtends(each, name)));
  }

  static @Nullable Names flagOrNames(Object argument, Limits limits) {
    Boolean flag = Booleans.parse(argument);
    return flag == null ? Names.READER.read(argument, limits) : flag ? Names.NONE : null;
  }
}
