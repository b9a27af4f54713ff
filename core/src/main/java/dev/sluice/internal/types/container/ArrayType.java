package dev.sluice.internal.types.container;

import static dev.sluice.internal.run.Nested.Shape.POSITIONS;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.CostlyRule;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

public final class ArrayType {
  /** What {@code unique} does about duplicates. */
  public enum Duplicates {
    REMOVE,
    REJECT
  }

  public static final Option<Object, Regex> DELIMITER =
      Option.named("delimiter", Patterns.LITERAL_OR_REGEX)
          .alias("split")
          .says("A text is split into entries at {}.")
          .exports(
              (delimiter, export) ->
                  ExportContext.of(export)
                      .alsoAccepts("A text is accepted too, and split into a list."))
          .does(
              Stage.PREPARE,
              CostlyRule.of(
                  (input, delimiter, others, work) ->
                      Values.isContainer(input)
                          ? input
                          : delimiter.split(Values.text(input), work)));

  public static final Option<Object, Boolean> TO_ARRAY =
      Option.named("toArray", Reader.flag())
          .says("A single value counts as a list of one.")
          .exports(
              (on, export) ->
                  ExportContext.of(export).alsoAccepts("A single value is accepted too."))
          .does(
              Stage.PREPARE, (input, on, others) -> input instanceof List ? input : List.of(input));

  /** The argument is {@code true} to drop empty entries, or the node that entries must pass. */
  public static final Option<Object, Object> FILTER =
      Option.named(
              "filter",
              new Nested<>(Nested.Shape.FILTER, FilterStep::readArgument, new FilterStep()))
          .says("An entry is dropped unless it is: {}")
          .saysFor(true, "Empty entries are dropped.")
          .exports(ExportContext::cleaning);

  public static final Option<Object, Members> LIST =
      Option.named(
              "list",
              new Nested<>(
                  POSITIONS,
                  ArrayType::positions,
                  EntriesStep.INSTANCE,
                  Forms.listOf(Forms.SCHEMA)))
          .byDefault(Members.NONE)
          .says("By position, its entries are: {}")
          .exports(ArrayExport::entries);

  /** The argument is the node for all entries, or members by position. */
  public static final Option<Object, Object> ENTRIES =
      Option.named(
              "entries",
              new Nested<Object>(
                  POSITIONS,
                  each -> each instanceof List ? positions(each) : Nested.one(each),
                  null))
          .constrained(
              (entries, others) ->
                  entries instanceof Members && others.get(LIST) != Members.NONE
                      ? "must be one schema when list is set too"
                      : null)
          .says("{|Each entry is|By position, its entries are}: {}")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> SANITIZE =
      Option.named("sanitize", Reader.bool())
          .says("With `unique`, duplicates are removed.")
          .saysFor(false, "With `unique`, duplicates are refused.")
          .exports(ExportContext::nothing);

  public static final Option<List<?>, Duplicates> UNIQUE =
      Option.named("unique", Reader.of(Forms.flagOr("reject"), ArrayType::readDuplicates))
          .says("Duplicates are removed.")
          .saysFor("reject", "No entry may appear twice.")
          .exports(ArrayExport::unique)
          .does(Stage.CLEAN, ArrayType::unique);

  public static final Option<List<?>, List<String>> UNIQUE_BY =
      Option.named("uniqueBy", Role.of(Reader.text().list()).warns(UniqueKeys::warning))
          .constrained(UniqueKeys::objection)
          .says("No two entries may have the same {}.")
          .does(Stage.CHECK, UniqueKeys::check);

  public static final Option<List<?>, Boolean> SORT =
      Option.named("sort", Reader.flag())
          .says("It is sorted.")
          .exports(ArrayExport::reorders)
          .cleans((list, on) -> sorted(list));

  public static final Option<List<?>, Boolean> REVERSE =
      Option.named("reverse", Reader.flag())
          .says("Its order is reversed.")
          .exports(ArrayExport::reorders)
          .cleans((list, on) -> rearranged(list, Collections::reverse));

  public static final Option<List<?>, Boolean> SHUFFLE =
      Option.named("shuffle", Reader.flag())
          .says("It is shuffled.")
          .exports(ArrayExport::reorders)
          .cleans(
              (list, on) ->
                  rearranged(list, copy -> Collections.shuffle(copy, ThreadLocalRandom.current())));

  public static final Option<List<?>, Integer> MIN_LENGTH =
      Option.named("minLength", Reader.atLeast(0))
          .alias("min")
          .says("It must have at least {} {|entry|entries}.")
          .exportsAs("minItems")
          .checks("too_short.array", "min", (list, min) -> list.size() >= min);

  public static final Option<List<?>, Integer> MAX_LENGTH =
      Option.named("maxLength", Reader.atLeast(0))
          .alias("max")
          .constrained(CommonOptions.notBelow(MIN_LENGTH))
          .says("It must have at most {} {|entry|entries}.")
          .exportsAs("maxItems")
          .checks("too_long.array", "max", (list, max) -> list.size() <= max);

  public static final Option<List<?>, Integer> LENGTH =
      Option.named("length", Reader.atLeast(0))
          .constrained(
              (length, others) ->
                  length < requireNonNullElse(others.get(MIN_LENGTH), 0)
                          || length > requireNonNullElse(others.get(MAX_LENGTH), length)
                      ? "must lie between minLength and maxLength"
                      : null)
          .says("It must have exactly {} {|entry|entries}.")
          .exports(
              (length, export) ->
                  List.of("minItems", "maxItems").forEach(end -> export.add(end, length)))
          .does(
              Stage.CHECK,
              (list, length, others) ->
                  list.size() == length
                      ? list
                      : list.size() > length ? tooLong(length) : tooShort(length));

  public static final Option<List<?>, Boolean> NOT_EMPTY =
      Option.named("notEmpty", Reader.flag())
          .constrained((on, others) -> longest(others) == 0 ? "contradicts a maxLength of 0" : null)
          .says("It must not be empty.")
          .exports((on, export) -> export.add("minItems", 1))
          .does(Stage.CHECK, (list, on, others) -> list.isEmpty() ? tooShort(1) : list);

  public static final Option<Object, Node> CONTAINS =
      Option.named(
              "contains",
              new Nested<>(Nested.Shape.FILTER, Nested::one, new ContainsStep(), Forms.SCHEMA))
          .says("It must have an entry, or the number given, that is: {}")
          .exports(ContainsStep::export);

  public static final Option<Object, Integer> MIN_CONTAINS =
      Option.named("minContains", Reader.atLeast(0))
          .constrained((min, others) -> needsContains(others))
          .says("At least {} of its entries must be as `contains` says.")
          .exportsAs("minContains");

  public static final Option<Object, Integer> MAX_CONTAINS =
      Option.named("maxContains", Reader.atLeast(0))
          .constrained(
              (max, others) ->
                  max < ContainsStep.least(others)
                          && (others.has(MIN_CONTAINS)
                              || !Args.schemaHas(others, MIN_CONTAINS.name()))
                      ? "must not be below minContains, which is 1 unless set"
                      : needsContains(others))
          .says("At most {} of its entries may be as `contains` says.")
          .exportsAs("maxContains");

  public static final Option<Object, Boolean> AS_JAVA =
      Option.named("asJava", Reader.flag())
          .says("Its entries are checked even if there are too many.")
          .exports(ExportContext::nothing);

  public static final Option<List<?>, String> FORMAT =
      Option.named("format", Reader.oneOf("simple", "pretty", "human", "json"))
          .says("It is returned as text in the format {}.")
          .exports((format, export) -> export.becomes(Map.of("type", "string")))
          .does(Stage.OUTPUT, (list, format, others) -> ListFormats.write(list, format));

  public static final Type<List<?>> TYPE =
      Type.of(
              "array",
              "a list",
              (input, arguments) -> input instanceof List ? input : Rejection.of("type.array"),
              List.of(
                  DELIMITER,
                  TO_ARRAY,
                  FILTER,
                  LIST,
                  ENTRIES,
                  SANITIZE,
                  UNIQUE,
                  UNIQUE_BY,
                  SORT,
                  REVERSE,
                  SHUFFLE,
                  NOT_EMPTY,
                  MIN_LENGTH,
                  MAX_LENGTH,
                  LENGTH,
                  CONTAINS,
                  MIN_CONTAINS,
                  MAX_CONTAINS,
                  AS_JAVA,
                  FORMAT))
          .exports(export -> export.add("type", "array"));

  private static final int FEW = 8;

  private ArrayType() {}

  /** Returns the size above which a list can be rejected without checking its entries. */
  static int earlyRejectSize(Arguments arguments) {
    int longest = longest(arguments);
    if (longest == Integer.MAX_VALUE || arguments.has(AS_JAVA)) {
      return Integer.MAX_VALUE;
    }
    Duplicates duplicates = arguments.get(UNIQUE);
    return duplicates != null && removes(duplicates, arguments) ? Integer.MAX_VALUE : longest;
  }

  private static @Nullable String needsContains(Arguments others) {
    return Args.schemaHas(others, CONTAINS.name()) ? null : "needs contains";
  }

  static Failure tooLong(int max) {
    return Failure.of("too_long.array").with("max", max);
  }

  private static Failure tooShort(int min) {
    return Failure.of("too_short.array").with("min", min);
  }

  private static int longest(Arguments arguments) {
    Integer max = arguments.get(MAX_LENGTH);
    Integer length = arguments.get(LENGTH);
    return Math.min(
        max == null ? Integer.MAX_VALUE : max, length == null ? Integer.MAX_VALUE : length);
  }

  private static Members positions(Object argument) {
    if (!(argument instanceof List)) {
      throw new IllegalArgumentException("must be a list of schemas");
    }
    Map<String, Node> positions = new LinkedHashMap<>();
    Nested.several(argument)
        .forEach(node -> positions.put(Integer.toString(positions.size()), node));
    return new Members(positions);
  }

  private static @Nullable Duplicates readDuplicates(Object argument, Limits limits) {
    Boolean flag = Booleans.parse(argument);
    if (flag != null) {
      return flag ? Duplicates.REMOVE : null;
    }
    return Reader.oneOf("true", "false", "reject")
        .map(reject -> Duplicates.REJECT)
        .read(argument, limits);
  }

  static boolean removes(Duplicates duplicates, Arguments arguments) {
    return requireNonNullElse(arguments.get(SANITIZE), duplicates == Duplicates.REMOVE);
  }

  private static Object unique(List<?> list, Duplicates duplicates, Arguments arguments) {
    if (list.size() < 2 || areFewDistinctTexts(list)) {
      return list;
    }
    boolean removes = removes(duplicates, arguments);
    List<?> compared = Values.asList(Views.inCommonUnits(list));
    Map<ValueKey, Integer> firstAt = new HashMap<>();
    List<@Nullable Object> kept = new ArrayList<>();
    var failures = new Failures(Args.settings(arguments).maxViolations());
    for (int i = 0; i < list.size() && failures.hasRoom(); i++) {
      Object entry = list.get(i);
      Integer first =
          entry instanceof Failure ? null : firstAt.putIfAbsent(new ValueKey(compared.get(i)), i);
      if (first == null) {
        kept.add(entry);
      } else if (!removes) {
        failures.add(
            Integer.toString(i),
            Failure.of("duplicate").with("first", new Fault.SiblingIndex(first)));
      }
    }
    return kept.size() == list.size() ? list : removes ? kept : failures.toFailure(list);
  }

  /** Fast path: a short list of distinct strings is common, and needs no hash map. */
  private static boolean areFewDistinctTexts(List<?> list) {
    for (int index = 0; index < list.size(); index++) {
      if (index == FEW || !(list.get(index) instanceof String text) || list.indexOf(text) < index) {
        return false;
      }
    }
    return true;
  }

  private static List<?> sorted(List<?> list) {
    List<?> compared = Values.asList(Views.inCommonUnits(list));
    if (compared == list) {
      return rearranged(list, copy -> copy.sort(ValueKey.alphabetical()));
    }
    return IntStream.range(0, list.size())
        .boxed()
        .sorted(Comparator.comparing(compared::get, ValueKey.alphabetical()))
        .map(list::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static List<?> rearranged(List<?> list, Consumer<List<@Nullable Object>> change) {
    List<@Nullable Object> copy = new ArrayList<>(list);
    change.accept(copy);
    return copy;
  }
}
