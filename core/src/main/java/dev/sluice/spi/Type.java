package dev.sluice.spi;

import dev.sluice.internal.types.common.CommonOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A schema type: how it converts input, and which options it has. The shared options are added to
 * every type, unless the type declares its own option of the same name. Immutable.
 *
 * @param <V> the value that the conversion returns and the options' rules take
 */
public final class Type<V> {
  /** Turns an input into a value of the type. */
  @FunctionalInterface
  public interface Conversion {
    /**
     * Returns the converted value or a {@link Rejection}.
     *
     * @param input a map, list or scalar; a missing or null value never gets here
     */
    Object convert(Object input, Arguments arguments);
  }

  private final String name;
  private final Conversion conversion;
  private final List<Option<? super V, ?>> own;
  private final String noun;
  private final boolean contextual;
  private final Runnable warmUp;
  private final @Nullable Consumer<Export> exporter;

  private Type(
      String name,
      Conversion conversion,
      List<Option<? super V, ?>> own,
      String noun,
      boolean contextual,
      Runnable warmUp,
      @Nullable Consumer<Export> exporter) {
    this.name = name;
    this.conversion = conversion;
    this.own = own;
    this.noun = noun;
    this.contextual = contextual;
    this.warmUp = warmUp;
    this.exporter = exporter;
  }

  /**
   * Declares a type.
   *
   * @param name the name that follows {@code type:} in a schema file
   * @param noun what descriptions call a value, such as "a whole number"
   * @param options its own options, in the order that they run
   */
  public static <V> Type<V> of(
      String name,
      String noun,
      Conversion conversion,
      List<? extends Option<? super V, ?>> options) {
    return new Type<>(name, conversion, List.copyOf(options), noun, false, () -> {}, null);
  }

  /**
   * Declares that results depend on the clock or the validator's settings, as those of dates do.
   */
  public Type<V> contextual() {
    return new Type<>(name, conversion, own, noun, true, warmUp, exporter);
  }

  /**
   * Sets initialization that would otherwise block the first validation, such as loading a
   * library's data. It runs whenever a schema of this type is compiled, so it should be quick from
   * the second time on.
   */
  public Type<V> warmedBy(Runnable warmUp) {
    return new Type<>(name, conversion, own, noun, contextual, warmUp, exporter);
  }

  /**
   * Sets how the conversion is exported to JSON Schema; the options then add their keywords.
   * Without this, the type is reported as a gap.
   */
  public Type<V> exports(Consumer<Export> exporter) {
    return new Type<>(name, conversion, own, noun, contextual, warmUp, exporter);
  }

  /** Returns what writes the JSON Schema form, or null if the type has none. */
  public @Nullable Consumer<Export> exporter() {
    return exporter;
  }

  /** Runs what {@link #warmedBy} was given. */
  public void warmUp() {
    warmUp.run();
  }

  /** Returns whether the type was declared {@link #contextual()}. */
  public boolean isContextual() {
    return contextual;
  }

  /** Returns the name that follows {@code type:} in a schema file. */
  public String name() {
    return name;
  }

  /** Returns what descriptions call a value of this type. */
  public String noun() {
    return noun;
  }

  /** Returns how an input becomes a value of this type. */
  public Conversion conversion() {
    return conversion;
  }

  /** Returns the type's own options and then the shared ones. */
  public List<Option<? super V, ?>> options() {
    List<Option<? super V, ?>> all = new ArrayList<>(own);
    for (Option<Object, ?> shared : CommonOptions.ALL) {
      if (own.stream().noneMatch(option -> option.name().equals(shared.name()))) {
        all.add(shared);
      }
    }
    return Collections.unmodifiableList(all);
  }

  @Override
  public String toString() {
    return name;
  }
}
