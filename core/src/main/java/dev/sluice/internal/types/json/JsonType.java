package dev.sluice.internal.types.json;

import static dev.sluice.internal.run.Nested.Shape.SAME_VALUE;
import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Interceptor;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Presence;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.Assertions;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.internal.types.scalar.NumberOptions;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rule;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The type {@code json}, which has the meaning of a JSON Schema: null is a value, each rule holds
 * for one kind of value only, and rules may contradict each other.
 *
 * <p>The members of objects and arrays are checked by the usual types, to which it hands such a
 * value. An option that hands the value on ends the work if that fails, so a schema with several of
 * them lists them in {@code allOf}.
 */
public final class JsonType {
  /** A constant, so that comparing with it does not load the type. */
  public static final String NAME = "json";

  /** A set of {@link JsonKind}s. */
  public record Kinds(int mask) {}

  private static final Reader<Kinds> KIND_NAMES =
      Reader.oneOf(Stream.of(JsonKind.values()).map(JsonKind::label).toArray(String[]::new))
          .list()
          .map(labels -> new Kinds(JsonKind.read(labels)));

  public static final Option<Object, Kinds> KINDS =
      Option.named("kinds", Role.of(KIND_NAMES, Trait.TAKES_NULL))
          .byDefault(new Kinds(JsonKind.ALL))
          // Not a real constraint: every json schema has this option, so it is the hook that
          // registers the schema with the assertions in its parts.
          .constrained(
              (kinds, others) -> {
                Assertions.declaredBy((Args) others);
                return null;
              })
          .says("Its type must be {||one of }{}.")
          .saysFor(List.of(), "It must not be given.")
          .exports((kinds, export) -> JsonExport.kinds(kinds.mask, export));

  public static final Option<Object, Kinds> FROM_TEXT =
      Option.named("fromText", KIND_NAMES)
          .says("A text is read as {}, if it spells that.")
          .exports(ExportContext::cleaning)
          .does(Stage.PREPARE, ScopedRule.of(JsonConversion::fromText));

  public static final Option<Object, Node> PREPARED =
      Option.named(
              "prepared",
              new Nested<>(
                  Nested.Shape.FILTER, Nested::one, Step.of(Stage.CLEAN, JsonType::prepare)))
          .says("Before it is checked, it is prepared as: {}")
          .exports(
              (node, export) ->
                  ExportContext.of(export)
                      .alsoAccepts("Texts are read, or defaults filled in, before the checks."));

  public static final Option<Object, ?> ENUM =
      Option.named(
              "enum",
              Role.<JsonEnum>of(JsonEnum::read)
                  .narrows((values, shortcut) -> shortcut.only(values.values())))
          .says("It must be {||one of }{}.")
          .exports((values, export) -> export.add("enum", values.values()))
          .does(Stage.CHECK, (value, values, others) -> values.check(value));

  public static final Option<Object, ?> MIN_LENGTH = onlyFor(String.class, StringType.MIN_LENGTH);
  public static final Option<Object, ?> MAX_LENGTH = onlyFor(String.class, StringType.MAX_LENGTH);
  public static final Option<Object, ?> MATCH = onlyFor(String.class, StringType.MATCH);
  public static final Option<Object, ?> MIN = onlyFor(Number.class, NumberOptions.PLAIN.bounds.min);
  public static final Option<Object, ?> GREATER =
      onlyFor(Number.class, NumberOptions.PLAIN.bounds.greater);
  public static final Option<Object, ?> MAX = onlyFor(Number.class, NumberOptions.PLAIN.bounds.max);
  public static final Option<Object, ?> LESS =
      onlyFor(Number.class, NumberOptions.PLAIN.bounds.less);
  public static final Option<Object, ?> MULTIPLE_OF =
      onlyFor(Number.class, NumberOptions.PLAIN.bounds.multipleOf);

  public static final Option<Object, String> FORMAT =
      Option.named("hasFormat", Reader.oneOf(StandardFormats.NAMES.toArray(String[]::new)))
          .says("It must have the format {}.")
          .exportsAs("format")
          .does(
              Stage.CHECK,
              CostlyRule.of(
                  (Object value, String format, Arguments others, Limits work) ->
                      StandardFormats.admits(format, Views.plain(value), work)
                          ? value
                          : Failure.of("format.named").with("format", format)));

  public static final Option<Object, List<String>> REQUIRED_KEYS =
      Option.named("requiredKeys", Reader.text().list())
          .says("An object must have {|the key|the keys} {}.")
          .exports(JsonExport::requiredKeys)
          .does(
              Stage.CHECK,
              (value, keys, others) -> having(value, keys, () -> Failure.REQUIRED, others));

  /** The argument is a key, and then the keys that it needs. */
  public static final Option<Object, List<String>> DEPENDENT_KEYS =
      Option.named("dependentKeys", Reader.text().list())
          .constrained((keys, others) -> keys.isEmpty() ? "must not be empty" : null)
          .says("An object that has the first of these keys must have all: {}.")
          .exports(JsonExport::dependentKeys)
          .does(
              Stage.CHECK,
              (value, keys, others) ->
                  value instanceof Map<?, ?> map && map.containsKey(keys.get(0))
                      ? having(
                          value,
                          keys,
                          () -> Failure.of("required.with").with("key", keys.get(0)),
                          others)
                      : value);

  public static final Option<Object, Node> OBJECT =
      Option.named("object", new Nested<>(SAME_VALUE, Nested::one, new KindStep(JsonKind.OBJECT)))
          .says("If it is an object, it is: {}")
          .exports(JsonExport::container);

  public static final Option<Object, Node> ARRAY =
      Option.named("array", new Nested<>(SAME_VALUE, Nested::one, new KindStep(JsonKind.ARRAY)))
          .says("If it is a list, it is: {}")
          .exports(JsonExport::container);

  public static final Option<Object, List<Node>> ALL_OF =
      Option.named(
              "allOf",
              new Nested<>(SAME_VALUE, Nested::several, Step.of(Stage.CLEAN, Conjunction::check)))
          .says("It must be {|this|all of these}: {}")
          .exports((nodes, export) -> JsonExport.each("allOf", nodes, export));

  public static final Option<Object, Choice> ANY_OF =
      Option.named("anyOf", new Nested<>(SAME_VALUE, Choice::new, new Choice.Choosing(false)))
          .says("It must fit {|this|at least one of these}: {}")
          .exports((choice, export) -> JsonExport.each("anyOf", choice.nodes(), export));

  public static final Option<Object, Choice> ONE_OF =
      Option.named("oneOf", new Nested<>(SAME_VALUE, Choice::new, new Choice.Choosing(true)))
          .says("It must fit {|this|exactly one of these}: {}")
          .exports((choice, export) -> JsonExport.each("oneOf", choice.nodes(), export));

  public static final Option<Object, Node> OTHER_KEYS =
      Option.named(
              "unevaluatedKeys",
              new Nested<>(
                  Nested.Shape.FILTER, Nested::one, new Unevaluated.Rest(Unevaluated::keys)))
          .says("A key that none of these schemas has checked is: {}")
          .exports((node, export) -> JsonExport.one("unevaluatedProperties", node, export));

  public static final Option<Object, Node> OTHER_ENTRIES =
      Option.named(
              "unevaluatedEntries",
              new Nested<>(
                  Nested.Shape.FILTER, Nested::one, new Unevaluated.Rest(Unevaluated::entries)))
          .says("An entry that none of these schemas has checked is: {}")
          .exports((node, export) -> JsonExport.one("unevaluatedItems", node, export));

  public static final Option<Object, Boolean> DROPS_OTHER_KEYS =
      Option.named("dropsUnevaluatedKeys", Reader.flag())
          .says("Such a key is removed instead.")
          .exports(ExportContext::cleaning);

  public static final Option<Object, Boolean> CONTAINS_EVALUATES =
      Option.named("containsEvaluates", Reader.flag())
          .says("An entry that passes `contains` counts as checked.")
          .exports(ExportContext::nothing);

  public static final Option<Object, List<Node>> ALSO =
      Option.named("also", new Nested<>(SAME_VALUE, Nested::several, new AlsoStep(), Forms.SCHEMAS))
          .says("If it is valid so far and not null, it must be{|| each of these in turn}: {}")
          .exports((nodes, export) -> export.cannotExpress("It is an option of Sluice's own."));

  public static final Option<Object, Boolean> ASSERTS_EARLY =
      Option.named(
              "assertsEarly",
              Role.of(Reader.flag()).intercepts(Interceptor.Phase.INPUT, EarlyAssertions::around))
          .says("Its assertions run even if other members are invalid.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> DROPPED =
      Option.named(
              "dropped",
              Role.of(Reader.flag())
                  .intercepts(
                      Interceptor.Phase.INPUT, (input, args, scope, chain) -> Nothing.MISSING))
          .says("It is removed.")
          .exports(ExportContext::cleaning);

  public static final Option<Object, BranchTags> TAGS =
      Option.named("branchTags", Role.of(Reader.of(Forms.ANY, BranchTags::read), Trait.ANNOTATION))
          .says("If it fits none, the key {} tells which one was meant.")
          .exports(ExportContext::nothing);

  /** The self-check tries out this default, which {@link #PREPARED} fills in. */
  public static final Option<Object, Object> USUAL =
      Option.named("usual", Role.of(Reader.any(), Trait.FALLBACK, Trait.ANNOTATION))
          .says("Its default is {value}.")
          .exports(ExportContext::nothing);

  /** The keywords of the source that check nothing, for the export. */
  public static final Option<Object, Object> NOTES =
      Option.named("notes", Role.of(Reader.any(), Trait.ANNOTATION))
          .says("The contract notes: {}.")
          .exports(JsonExport::notes);

  /** The argument lists the parts of the source document that are ignored, for a warning. */
  public static final Option<Object, List<String>> IGNORES =
      Option.named(
              "ignores",
              Role.of(Reader.text().list(), Trait.ANNOTATION)
                  .warns((what, others) -> String.join("; ", what)))
          .says("It ignores {}.")
          .exports(ExportContext::nothing);

  public static final Type<Object> TYPE =
      Type.of(
              NAME,
              "a JSON value",
              new Shortcut.Conversion(JsonConversion::convert, JsonConversion::open),
              List.of(
                  KINDS,
                  FROM_TEXT,
                  ENUM,
                  MIN_LENGTH,
                  MAX_LENGTH,
                  MATCH,
                  MIN,
                  GREATER,
                  MAX,
                  LESS,
                  MULTIPLE_OF,
                  FORMAT,
                  REQUIRED_KEYS,
                  DEPENDENT_KEYS,
                  PREPARED,
                  OBJECT,
                  ARRAY,
                  LogicTypes.TARGET,
                  ALL_OF,
                  ANY_OF,
                  ONE_OF,
                  LogicTypes.NEGATED,
                  LogicTypes.CONDITION,
                  LogicTypes.THEN,
                  LogicTypes.ELSE,
                  OTHER_KEYS,
                  DROPS_OTHER_KEYS,
                  OTHER_ENTRIES,
                  CONTAINS_EVALUATES,
                  ALSO,
                  ASSERTS_EARLY,
                  DROPPED,
                  TAGS,
                  USUAL,
                  NOTES,
                  IGNORES))
          .exports(export -> ExportContext.of(export).decidesNull());

  private JsonType() {}

  static int kinds(Arguments arguments) {
    return requireNonNull(arguments.get(KINDS)).mask;
  }

  /** Returns the nodes to which a node hands every value. */
  static Stream<Node> conjuncts(Args args) {
    return Stream.concat(
        Stream.ofNullable(args.get(LogicTypes.TARGET)).map(use -> use.target().get()),
        Stream.ofNullable(args.get(ALL_OF)).flatMap(List::stream));
  }

  /** Reuses another type's check for values of one class, without its option constraints. */
  private static <V, A> Option<Object, A> onlyFor(Class<V> kind, Option<V, A> check) {
    Rule<? super V, A> rule = requireNonNull(check.action()).rule();
    return Option.named(check.name(), check.reader())
        .says(check.sentence())
        .exports(requireNonNull(check.exporter()))
        .does(
            Stage.CHECK,
            CostlyRule.of(
                (value, argument, others, work) -> {
                  Object plain = Views.plain(value);
                  return kind.isInstance(plain)
                          && CostlyRule.apply(rule, kind.cast(plain), argument, others, work)
                              instanceof Failure failure
                      ? failure
                      : value;
                }));
  }

  private static Object having(
      Object value, List<String> keys, Supplier<Failure> ifMissing, Arguments others) {
    Failure all = null;
    if (value instanceof Map<?, ?> map) {
      for (String key : keys) {
        // Here a null is a value.
        if (Presence.of(map, key, others) == Presence.ABSENT) {
          Failure missing = ifMissing.get().at(key);
          all = all == null ? missing : all.and(missing);
        }
      }
    }
    return all == null ? value : all;
  }

  private static Object prepare(Object value, Args args, Scope scope) {
    Node node = args.get(PREPARED);
    return node == null ? value : withoutRemains(node.check(value, scope));
  }

  /** Drops a failure's partial value, which is not valid JSON, so that no later step runs. */
  static Object withoutRemains(Object outcome) {
    return outcome instanceof Failure failure
        ? failure.withRemains(null)
        : outcome instanceof Pending ? Pending.then(outcome, JsonType::withoutRemains) : outcome;
  }
}
