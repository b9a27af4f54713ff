package dev.sluice.spi;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one schema option: its names, how its argument is read and constrained, what
 * it does and how it is described and exported. Immutable; each method returns a new declaration.
 *
 * <pre>{@code
 * static final Option<String, Integer> MAX_WORDS =
 *     Option.named("maxWords", Reader.atLeast(1))
 *         .says("It has at most {} {|word|words}.")
 *         .checks("too_long.words", "max", (text, max) -> text.split(" ").length <= max);
 * }</pre>
 *
 * @param <V> the value that its rule takes
 * @param <A> its argument, once read
 */
public final class Option<V, A> {
  /**
   * An option's rule and when it runs.
   *
   * @param <V> the value
   * @param <A> the argument
   * @param stage when the rule runs
   * @param rule what it does
   */
  public record Action<V, A>(Stage stage, Rule<? super V, A> rule) {}

  /**
   * Finds a contradiction between an option's literal argument and the schema's other literals.
   *
   * @param <A> the argument
   */
  @FunctionalInterface
  public interface Constraint<A> {
    /** Returns what is wrong, such as "must not be below minLength", or null. */
    @Nullable String objection(A argument, Arguments others);
  }

  private record Explanation<A>(
      String sentence, Map<Object, String> cases, @Nullable BiConsumer<A, Export> exporter) {}

  private final List<String> names;
  private final Reader<A> reader;
  private final @Nullable A defaultArgument;
  private final Constraint<A> constraint;
  private final Explanation<A> explanation;
  private final @Nullable Action<V, A> action;

  private Option(
      List<String> names,
      Reader<A> reader,
      @Nullable A defaultArgument,
      Constraint<A> constraint,
      Explanation<A> explanation,
      @Nullable Action<V, A> action) {
    this.names = names;
    this.reader = reader;
    this.defaultArgument = defaultArgument;
    this.constraint = constraint;
    this.explanation = explanation;
    this.action = action;
  }

  /** Starts a declaration. An option without a rule is there for other rules to read. */
  public static <A> Option<Object, A> named(String name, Reader<A> reader) {
    return new Option<>(
        List.of(name),
        reader,
        null,
        (argument, others) -> null,
        new Explanation<A>("", Map.of(), null),
        null);
  }

  /** Adds another name that files may use. */
  public Option<V, A> alias(String alias) {
    List<String> all = Stream.concat(names.stream(), Stream.of(alias)).toList();
    return new Option<>(all, reader, defaultArgument, constraint, explanation, action);
  }

  /** Sets the argument that applies when the option is not set, so that its rule always runs. */
  public Option<V, A> byDefault(A argument) {
    return new Option<>(names, reader, argument, constraint, explanation, action);
  }

  /** Adds a check that makes a schema invalid if this argument contradicts other options. */
  public Option<V, A> constrained(Constraint<A> constraint) {
    return new Option<>(names, reader, defaultArgument, constraint, explanation, action);
  }

  /**
   * Sets the sentence that describes the option, in Markdown. <code>{}</code> stands for its
   * argument, and <code>{|word|words}</code> for the singular or plural that goes with it. <code>
   * {value}</code> shows a list or map as one value, and not entry by entry.
   */
  public Option<V, A> says(String sentence) {
    return with(new Explanation<>(sentence, explanation.cases, explanation.exporter));
  }

  /** Sets the sentence for one argument value, such as {@code false}, as written in a file. */
  public Option<V, A> saysFor(Object argument, String sentence) {
    Map<Object, String> cases = new LinkedHashMap<>(explanation.cases);
    cases.put(argument, sentence);
    return with(
        new Explanation<>(
            explanation.sentence, Collections.unmodifiableMap(cases), explanation.exporter));
  }

  /** Sets how the option is exported to JSON Schema. Without this, it is reported as a gap. */
  public Option<V, A> exports(BiConsumer<A, Export> exporter) {
    return with(new Explanation<>(explanation.sentence, explanation.cases, exporter));
  }

  /** Exports the argument as the value of one keyword, such as {@code maxLength}. */
  public Option<V, A> exportsAs(String keyword) {
    return exports((argument, export) -> export.add(keyword, argument));
  }

  private Option<V, A> with(Explanation<A> other) {
    return new Option<>(names, reader, defaultArgument, constraint, other, action);
  }

  /** Sets the option's rule. Call this last, so that {@code W} is inferred. */
  public <W> Option<W, A> does(Stage stage, Rule<W, A> rule) {
    return new Option<>(
        names, reader, defaultArgument, constraint, explanation, new Action<>(stage, rule));
  }

  /** Sets a rule that changes the value and needs nothing but its argument. */
  public <W> Option<W, A> cleans(BiFunction<W, A, W> cleaning) {
    Option<V, A> exported =
        explanation.exporter == null ? exports((argument, export) -> export.cleans()) : this;
    return exported.does(Stage.CLEAN, (value, argument, others) -> cleaning.apply(value, argument));
  }

  /**
   * Sets a rule that tests the value.
   *
   * @param key the message key, as in {@link Rejection#of}
   * @param parameter the name under which the violation carries the argument
   */
  public <W> Option<W, A> checks(String key, String parameter, BiPredicate<W, A> test) {
    return does(
        Stage.CHECK,
        (value, argument, others) ->
            test.test(value, argument) ? value : Rejection.of(key).with(parameter, argument));
  }

  /** Returns the name that written schemas use. */
  public String name() {
    return names.get(0);
  }

  /** Returns the name and then the aliases. */
  public List<String> names() {
    return names;
  }

  /** Returns the reader of the argument. */
  public Reader<A> reader() {
    return reader;
  }

  /** Returns the argument that applies when the option is not set, or null. */
  public @Nullable A defaultArgument() {
    return defaultArgument;
  }

  /** Returns the test for contradictions. */
  public Constraint<A> constraint() {
    return constraint;
  }

  /** Returns the sentence that describes the option. */
  public String sentence() {
    return explanation.sentence;
  }

  /** Returns what {@link #saysFor} was given, by argument. */
  public Map<Object, String> sentencesByArgument() {
    return explanation.cases;
  }

  /** Returns what writes the JSON Schema form, or null if the option has none. */
  public @Nullable BiConsumer<A, Export> exporter() {
    return explanation.exporter;
  }

  /** Returns the rule with its stage, or null if only other rules read this option. */
  public @Nullable Action<V, A> action() {
    return action;
  }

  @Override
  public String toString() {
    return name();
  }
}
