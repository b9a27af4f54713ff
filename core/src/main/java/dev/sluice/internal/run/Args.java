package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.model.Literals;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of one node. All validations share the instance with the literal arguments; a
 * validation that resolves a reference works on a copy.
 */
public final class Args implements Arguments {
  private final Schema schema;
  private final Option<?, ?>[] options;
  private final @Nullable Object[] values;
  private final Settings settings;
  private final int mode;
  private final @Nullable ValidationState state;
  private final @Nullable Object input;

  public Args(
      Schema schema,
      List<? extends Option<?, ?>> options,
      List<@Nullable Object> values,
      Settings settings) {
    this(schema, options.toArray(Option<?, ?>[]::new), values.toArray(), settings, 0, null, null);
  }

  private Args(
      Schema schema,
      Option<?, ?>[] options,
      @Nullable Object[] values,
      Settings settings,
      int mode,
      @Nullable ValidationState state,
      @Nullable Object input) {
    this.schema = schema;
    this.options = options;
    this.values = values;
    this.settings = settings;
    this.mode = mode;
    this.state = state;
    this.input = input;
  }

  /** Returns the settings behind the arguments that a built-in rule was given. */
  public static Settings settings(Arguments arguments) {
    return ((Args) arguments).settings;
  }

  /** Returns {@link Scope#work()} if the arguments belong to a validation, or else the limits. */
  public static Limits work(Arguments arguments) {
    ValidationState state = ((Args) arguments).state;
    return state == null ? arguments.limits() : state.work();
  }

  /** Whether a built-in rule runs in a mode of {@link Scope}. */
  public static boolean is(Arguments arguments, int mode) {
    return (((Args) arguments).mode & mode) != 0;
  }

  /** Whether a built-in rule is looking at a value that will be returned as it came. */
  public static boolean isRaw(Arguments arguments) {
    return is(arguments, Scope.RAW);
  }

  /**
   * Returns the scalar that the node was given, as it was spelled: {@code 10.50}, where the rule
   * gets 10.5. Only for the rule of an option with {@link Trait#SPELLING}.
   */
  public static String spelling(Arguments arguments) {
    return Views.spelling(requireNonNull(((Args) arguments).input));
  }

  /** Returns the node's input before conversion. Like {@link #spelling}, it needs the trait. */
  public static Object input(Arguments arguments) {
    return Views.plain(requireNonNull(((Args) arguments).input));
  }

  /** Returns the unit that the node's input came with, or null. */
  public static @Nullable Unit unitOfInput(Arguments arguments) {
    Object input = ((Args) arguments).input;
    Typed.Measured measured = input == null ? null : Views.measured(input);
    return measured == null ? null : measured.unit();
  }

  /** Whether the schema has an option of this name, with a literal or a reference. */
  public static boolean schemaHas(Arguments arguments, String option) {
    return ((Args) arguments).schema.options().containsKey(option);
  }

  public Schema schema() {
    return schema;
  }

  /** Returns the options that have a literal, a default or a reference, in declared order. */
  public List<Option<?, ?>> options() {
    return List.of(options);
  }

  /** Returns the first of {@link #options()} that has a trait, or null. */
  public @Nullable Option<?, ?> optionWith(Trait trait) {
    return Stream.of(options).filter(trait::isOn).findFirst().orElse(null);
  }

  public Type<?> type() {
    return schema.type();
  }

  /** Reads a value as the schema's type reads an input. */
  public Object convert(Object value) {
    return schema
        .type()
        .conversion()
        .convert(value, new Args(schema, options, values, settings, Scope.OWN_VALUE, state, null));
  }

  /** Returns a key that is equal for the same node with equal arguments. */
  public List<?> fingerprint() {
    return List.of((Object) options, Arrays.asList(values));
  }

  /** Whether {@link #convert} gives the same result in every validation. */
  public boolean convertsAlike() {
    return !schema.type().isContextual() && !Literals.holdsReference(schema.options());
  }

  @Override
  @SuppressWarnings("unchecked") // Each value came out of its option's reader.
  public <A> @Nullable A get(Option<?, A> option) {
    for (int i = 0; i < options.length; i++) {
      if (options[i] == option) {
        return (A) values[i];
      }
    }
    return null;
  }

  int size() {
    return options.length;
  }

  Option<?, ?> option(int index) {
    return options[index];
  }

  public @Nullable Object at(int index) {
    return values[index];
  }

  /** Returns the arguments as they stand in a scope. */
  public Args in(Scope scope) {
    return in(scope, null);
  }

  /** Returns the arguments for the steps of a node that was given {@code input}. */
  Args in(Scope scope, @Nullable Object input) {
    return new Args(schema, options, values, settings, scope.mode(), scope.state(), input);
  }

  /** Returns these arguments tied to a validation, so that {@link #work} finds its budget. */
  public Args spending(Scope scope) {
    return state == null ? in(scope, input) : this;
  }

  /** Returns the arguments with one of the {@link #options()} unset. */
  public Args without(Option<?, ?> option) {
    return with(options().indexOf(option), null);
  }

  public Args with(int index, @Nullable Object value) {
    @Nullable Object[] copy = values.clone();
    copy[index] = value;
    return new Args(schema, options, copy, settings, mode, state, input);
  }

  @Override
  public boolean isStrict() {
    return (mode & Scope.STRICT) != 0;
  }

  @Override
  public Limits limits() {
    return settings.limits();
  }

  @Override
  public ZoneId zone() {
    return settings.zone();
  }

  @Override
  public Instant now() {
    if (state == null) {
      throw new IllegalStateException(
          "Only a type that is declared contextual() can read the clock");
    }
    return state.now();
  }
}
