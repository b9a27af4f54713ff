package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.internal.types.NumberOptions;
import dev.sluice.spi.Type;
import java.util.Map;

/**
 * The methods that all number types share. Comparing and rounding are decimal and exact.
 *
 * @param <S> the builder itself
 */
public abstract class NumberSchema<S extends NumberSchema<S>> extends SchemaBuilder<S> {
  NumberSchema(Type<?> type, Map<String, Object> options) {
    super(type, options);
  }

  /** Drops text around the number, as in "15 kg". */
  public final S sanitize() {
    return sanitize(true);
  }

  /** Sets or removes {@link #sanitize()}. */
  public final S sanitize(boolean on) {
    return withFlag(NumberOptions.SANITIZE, on);
  }

  /** Takes {@link #sanitize()} from a reference. */
  public final S sanitize(Ref ref) {
    return with(NumberOptions.SANITIZE, ref);
  }

  /** Rounds, halves away from zero. */
  public final S round() {
    return round(true);
  }

  /** Sets or removes {@link #round()}. */
  public final S round(boolean on) {
    return withFlag(NumberOptions.ROUND, on);
  }

  /** Takes {@link #round()} from a reference. */
  public final S round(Ref ref) {
    return with(NumberOptions.ROUND, ref);
  }

  /** Rounds by {@code floor}, {@code ceil} or {@code arithmetic}. */
  public final S round(String mode) {
    return with(NumberOptions.ROUND, mode);
  }

  /** Sets the lowest value. */
  public final S min(Number min) {
    return with(NumberOptions.MIN, min);
  }

  /** Takes {@link #min(Number)} from a reference. */
  public final S min(Ref ref) {
    return with(NumberOptions.MIN, ref);
  }

  /** Removes {@link #min(Number)}. */
  public final S min() {
    return without(NumberOptions.MIN);
  }

  /** Sets the highest value. */
  public final S max(Number max) {
    return with(NumberOptions.MAX, max);
  }

  /** Takes {@link #max(Number)} from a reference. */
  public final S max(Ref ref) {
    return with(NumberOptions.MAX, ref);
  }

  /** Removes {@link #max(Number)}. */
  public final S max() {
    return without(NumberOptions.MAX);
  }

  /** Demands a value above the bound. */
  public final S greater(Number bound) {
    return with(NumberOptions.GREATER, bound);
  }

  /** Takes {@link #greater(Number)} from a reference. */
  public final S greater(Ref ref) {
    return with(NumberOptions.GREATER, ref);
  }

  /** Removes {@link #greater(Number)}. */
  public final S greater() {
    return without(NumberOptions.GREATER);
  }

  /** Demands a value below the bound. */
  public final S less(Number bound) {
    return with(NumberOptions.LESS, bound);
  }

  /** Takes {@link #less(Number)} from a reference. */
  public final S less(Ref ref) {
    return with(NumberOptions.LESS, ref);
  }

  /** Removes {@link #less(Number)}. */
  public final S less() {
    return without(NumberOptions.LESS);
  }

  /** Demands a multiple of the step, exactly: 8.69 is one of 0.01. */
  public final S multipleOf(Number step) {
    return with(NumberOptions.MULTIPLE_OF, step);
  }

  /** Takes {@link #multipleOf(Number)} from a reference. */
  public final S multipleOf(Ref ref) {
    return with(NumberOptions.MULTIPLE_OF, ref);
  }

  /** Removes {@link #multipleOf(Number)}. */
  public final S multipleOf() {
    return without(NumberOptions.MULTIPLE_OF);
  }
}
