package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.internal.types.scalar.NumberOptions;
import dev.sluice.internal.types.scalar.NumberUnits;
import dev.sluice.spi.Type;
import java.util.Locale;
import java.util.Map;

/**
 * The methods that all number types share. Comparing and rounding are decimal and exact. A bound
 * without a unit is in the unit of the result.
 *
 * @param <S> the builder itself
 */
public abstract class NumberSchema<S extends NumberSchema<S>> extends SchemaBuilder<S> {
  private static final NumberOptions OPTIONS = NumberOptions.PLAIN;

  NumberSchema(Type<?> type, Map<String, Object> options) {
    super(type, options);
  }

  /** Drops text around the number, as in "15 kg". */
  public final S sanitize() {
    return sanitize(true);
  }

  /** Sets or removes {@link #sanitize()}. */
  public final S sanitize(boolean on) {
    return withFlag(NumberUnits.SANITIZE, on);
  }

  /** Takes {@link #sanitize()} from a reference. */
  public final S sanitize(Ref ref) {
    return with(NumberUnits.SANITIZE, ref);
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

  /** Rounds to this many decimal places. */
  public final S decimals(int places) {
    return with(NumberOptions.DECIMALS, places);
  }

  /** Takes {@link #decimals(int)} from a reference. */
  public final S decimals(Ref ref) {
    return with(NumberOptions.DECIMALS, ref);
  }

  /** Removes {@link #decimals(int)}. */
  public final S decimals() {
    return without(NumberOptions.DECIMALS);
  }

  /** Sets the lowest value. */
  public final S min(Number min) {
    return with(OPTIONS.bounds.min, min);
  }

  /** Sets {@link #min(Number)} with a unit, such as {@code "5 s"}. */
  public final S min(String quantity) {
    return with(OPTIONS.bounds.min, quantity);
  }

  /** Takes {@link #min(Number)} from a reference. */
  public final S min(Ref ref) {
    return with(OPTIONS.bounds.min, ref);
  }

  /** Removes {@link #min(Number)}. */
  public final S min() {
    return without(OPTIONS.bounds.min);
  }

  /** Sets the highest value. */
  public final S max(Number max) {
    return with(OPTIONS.bounds.max, max);
  }

  /** Sets {@link #max(Number)} with a unit, such as {@code "5 s"}. */
  public final S max(String quantity) {
    return with(OPTIONS.bounds.max, quantity);
  }

  /** Takes {@link #max(Number)} from a reference. */
  public final S max(Ref ref) {
    return with(OPTIONS.bounds.max, ref);
  }

  /** Removes {@link #max(Number)}. */
  public final S max() {
    return without(OPTIONS.bounds.max);
  }

  /** Requires a value above the bound. */
  public final S greater(Number bound) {
    return with(OPTIONS.bounds.greater, bound);
  }

  /** Sets {@link #greater(Number)} with a unit, such as {@code "5 s"}. */
  public final S greater(String quantity) {
    return with(OPTIONS.bounds.greater, quantity);
  }

  /** Takes {@link #greater(Number)} from a reference. */
  public final S greater(Ref ref) {
    return with(OPTIONS.bounds.greater, ref);
  }

  /** Removes {@link #greater(Number)}. */
  public final S greater() {
    return without(OPTIONS.bounds.greater);
  }

  /** Requires a value below the bound. */
  public final S less(Number bound) {
    return with(OPTIONS.bounds.less, bound);
  }

  /** Sets {@link #less(Number)} with a unit, such as {@code "5 s"}. */
  public final S less(String quantity) {
    return with(OPTIONS.bounds.less, quantity);
  }

  /** Takes {@link #less(Number)} from a reference. */
  public final S less(Ref ref) {
    return with(OPTIONS.bounds.less, ref);
  }

  /** Removes {@link #less(Number)}. */
  public final S less() {
    return without(OPTIONS.bounds.less);
  }

  /** Requires an exact decimal multiple of the step: 8.69 is a multiple of 0.01. */
  public final S multipleOf(Number step) {
    return with(OPTIONS.bounds.multipleOf, step);
  }

  /** Sets {@link #multipleOf(Number)} with a unit, such as {@code "5 s"}. */
  public final S multipleOf(String quantity) {
    return with(OPTIONS.bounds.multipleOf, quantity);
  }

  /** Takes {@link #multipleOf(Number)} from a reference. */
  public final S multipleOf(Ref ref) {
    return with(OPTIONS.bounds.multipleOf, ref);
  }

  /** Removes {@link #multipleOf(Number)}. */
  public final S multipleOf() {
    return without(OPTIONS.bounds.multipleOf);
  }

  /** Sets the unit of a bare number and of the result. Other units in the input are converted. */
  public final S unit(String unit) {
    return with(OPTIONS.units.unit, unit);
  }

  /** Takes {@link #unit(String)} from a reference. */
  public final S unit(Ref ref) {
    return with(OPTIONS.units.unit, ref);
  }

  /** Removes {@link #unit(String)}. */
  public final S unit() {
    return without(OPTIONS.units.unit);
  }

  /** Converts to this unit, before rounding and the bounds. */
  public final S toUnit(String unit) {
    return with(OPTIONS.units.toUnit, unit);
  }

  /** Takes {@link #toUnit(String)} from a reference. */
  public final S toUnit(Ref ref) {
    return with(OPTIONS.units.toUnit, ref);
  }

  /** Removes {@link #toUnit(String)}. */
  public final S toUnit() {
    return without(OPTIONS.units.toUnit);
  }

  /** Reads a string with a locale's separators, such as German {@code 1.234,5}. */
  public final S inputLocale(Locale locale) {
    return with(NumberUnits.INPUT_LOCALE, locale);
  }

  /** Reads a string with a locale's separators, such as German {@code 1.234,5}. */
  public final S inputLocale(String tag) {
    return with(NumberUnits.INPUT_LOCALE, tag);
  }

  /** Takes {@link #inputLocale(Locale)} from a reference. */
  public final S inputLocale(Ref ref) {
    return with(NumberUnits.INPUT_LOCALE, ref);
  }

  /** Removes {@link #inputLocale(Locale)}. */
  public final S inputLocale() {
    return without(NumberUnits.INPUT_LOCALE);
  }

  /** Formats the result as a string with a numeral.js pattern, such as {@code 0,0.00}. */
  public final S format(String pattern) {
    return with(OPTIONS.format, pattern);
  }

  /** Takes {@link #format(String)} from a reference. */
  public final S format(Ref ref) {
    return with(OPTIONS.format, ref);
  }

  /** Removes {@link #format(String)}. */
  public final S format() {
    return without(OPTIONS.format);
  }

  /** Sets the locale whose symbols {@link #format(String)} writes. */
  public final S locale(Locale locale) {
    return with(NumberOptions.LOCALE, locale);
  }

  /** Sets the locale whose symbols {@link #format(String)} writes. */
  public final S locale(String tag) {
    return with(NumberOptions.LOCALE, tag);
  }

  /** Takes {@link #locale(Locale)} from a reference. */
  public final S locale(Ref ref) {
    return with(NumberOptions.LOCALE, ref);
  }

  /** Removes {@link #locale(Locale)}. */
  public final S locale() {
    return without(NumberOptions.LOCALE);
  }
}
