package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.spi.Option;
import java.util.Map;
import java.util.regex.Pattern;

/** A list. Options run in the order of their table in the manual, not in that of the calls. */
public final class ArraySchema extends SchemaBuilder<ArraySchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public ArraySchema() {
    this(Map.of());
  }

  private ArraySchema(Map<String, Object> options) {
    super(ArrayType.TYPE, options);
  }

  @Override
  protected ArraySchema copy(Map<String, Object> options) {
    return new ArraySchema(options);
  }

  /** Splits a string into a list. */
  public ArraySchema split(String separator) {
    return with(ArrayType.DELIMITER, separator);
  }

  /** Splits a string into a list. */
  public ArraySchema split(Pattern separator) {
    return with(ArrayType.DELIMITER, separator);
  }

  /** Takes {@link #split(String)} from a reference. */
  public ArraySchema split(Ref ref) {
    return with(ArrayType.DELIMITER, ref);
  }

  /** Removes {@link #split(String)}. */
  public ArraySchema split() {
    return without(ArrayType.DELIMITER);
  }

  /** Takes a single value as a list of one. */
  public ArraySchema toArray() {
    return toArray(true);
  }

  /** Sets or removes {@link #toArray()}. */
  public ArraySchema toArray(boolean on) {
    return withFlag(ArrayType.TO_ARRAY, on);
  }

  /** Takes {@link #toArray()} from a reference. */
  public ArraySchema toArray(Ref ref) {
    return with(ArrayType.TO_ARRAY, ref);
  }

  /** Drops the entries that are null or empty. */
  public ArraySchema filter() {
    return filter(true);
  }

  /** Sets or removes {@link #filter()}. */
  public ArraySchema filter(boolean on) {
    return withFlag(ArrayType.FILTER, on);
  }

  /** Takes {@link #filter()} from a reference. */
  public ArraySchema filter(Ref ref) {
    return with(ArrayType.FILTER, ref);
  }

  /** Drops the entries that the schema rejects. */
  public ArraySchema filter(Schema schema) {
    return with(ArrayType.FILTER, schema);
  }

  /** Adds the schema for the next position. The last schema also validates all later entries. */
  public ArraySchema item(Schema schema) {
    Object last = options().get(ArrayType.ENTRIES.name());
    return (last instanceof Schema ? adding(ArrayType.LIST, last) : this)
        .with(ArrayType.ENTRIES, schema);
  }

  /** Takes the schema of the entries from a reference. */
  public ArraySchema item(Ref ref) {
    return with(ArrayType.ENTRIES, ref);
  }

  /** Removes all schemas of entries. */
  public ArraySchema item() {
    return without(ArrayType.LIST).without(ArrayType.ENTRIES);
  }

  /**
   * Sets schemas by position; further entries are not checked. If the list is too short, the absent
   * entries count as missing values.
   */
  public ArraySchema list(Schema... schemas) {
    return withValues(ArrayType.LIST, schemas);
  }

  /** Takes {@link #list(Schema...)} from a reference. */
  public ArraySchema list(Ref ref) {
    return with(ArrayType.LIST, ref);
  }

  /** Makes {@link #unique()} remove duplicates instead of reporting them. */
  public ArraySchema sanitize() {
    return sanitize(true);
  }

  /** Sets or removes {@link #sanitize()}. */
  public ArraySchema sanitize(boolean on) {
    return on || isSet(ArrayType.UNIQUE)
        ? with(ArrayType.SANITIZE, on)
        : without(ArrayType.SANITIZE);
  }

  /** Takes {@link #sanitize()} from a reference. */
  public ArraySchema sanitize(Ref ref) {
    return with(ArrayType.SANITIZE, ref);
  }

  /** Reports duplicates. Equality is deep, and numbers are compared by value. */
  public ArraySchema unique() {
    return unique(true);
  }

  /** Sets or removes {@link #unique()}. */
  public ArraySchema unique(boolean on) {
    if (on) {
      return unique(Schemas.constant(true));
    }
    ArraySchema without = without(ArrayType.UNIQUE);
    return Boolean.FALSE.equals(options().get(ArrayType.SANITIZE.name()))
        ? without.sanitize(false)
        : without;
  }

  /** Takes {@link #unique()} from a reference. */
  public ArraySchema unique(Ref ref) {
    // In data form, unique alone removes duplicates.
    ArraySchema unique = with(ArrayType.UNIQUE, ref);
    return isSet(ArrayType.SANITIZE) ? unique : unique.sanitize(false);
  }

  private boolean isSet(Option<?, ?> option) {
    return options().containsKey(option.name());
  }

  /** Sorts strings alphabetically, ignoring case, and numbers and times by value. */
  public ArraySchema sort() {
    return sort(true);
  }

  /** Sets or removes {@link #sort()}. */
  public ArraySchema sort(boolean on) {
    return withFlag(ArrayType.SORT, on);
  }

  /** Takes {@link #sort()} from a reference. */
  public ArraySchema sort(Ref ref) {
    return with(ArrayType.SORT, ref);
  }

  /** Reverses the order. */
  public ArraySchema reverse() {
    return reverse(true);
  }

  /** Sets or removes {@link #reverse()}. */
  public ArraySchema reverse(boolean on) {
    return withFlag(ArrayType.REVERSE, on);
  }

  /** Takes {@link #reverse()} from a reference. */
  public ArraySchema reverse(Ref ref) {
    return with(ArrayType.REVERSE, ref);
  }

  /** Puts the entries in a random order. */
  public ArraySchema shuffle() {
    return shuffle(true);
  }

  /** Sets or removes {@link #shuffle()}. */
  public ArraySchema shuffle(boolean on) {
    return withFlag(ArrayType.SHUFFLE, on);
  }

  /** Takes {@link #shuffle()} from a reference. */
  public ArraySchema shuffle(Ref ref) {
    return with(ArrayType.SHUFFLE, ref);
  }

  /** Rejects an empty list. */
  public ArraySchema notEmpty() {
    return notEmpty(true);
  }

  /** Sets or removes {@link #notEmpty()}. */
  public ArraySchema notEmpty(boolean on) {
    return withFlag(ArrayType.NOT_EMPTY, on);
  }

  /** Takes {@link #notEmpty()} from a reference. */
  public ArraySchema notEmpty(Ref ref) {
    return with(ArrayType.NOT_EMPTY, ref);
  }

  /** Sets the minimum number of entries. */
  public ArraySchema min(int entries) {
    return with(ArrayType.MIN_LENGTH, entries);
  }

  /** Takes {@link #min(int)} from a reference. */
  public ArraySchema min(Ref ref) {
    return with(ArrayType.MIN_LENGTH, ref);
  }

  /** Removes {@link #min(int)}. */
  public ArraySchema min() {
    return without(ArrayType.MIN_LENGTH);
  }

  /** Sets the maximum number of entries. */
  public ArraySchema max(int entries) {
    return with(ArrayType.MAX_LENGTH, entries);
  }

  /** Takes {@link #max(int)} from a reference. */
  public ArraySchema max(Ref ref) {
    return with(ArrayType.MAX_LENGTH, ref);
  }

  /** Removes {@link #max(int)}. */
  public ArraySchema max() {
    return without(ArrayType.MAX_LENGTH);
  }

  /** Sets the exact number of entries. */
  public ArraySchema length(int entries) {
    return with(ArrayType.LENGTH, entries);
  }

  /** Takes {@link #length(int)} from a reference. */
  public ArraySchema length(Ref ref) {
    return with(ArrayType.LENGTH, ref);
  }

  /** Removes {@link #length(int)}. */
  public ArraySchema length() {
    return without(ArrayType.LENGTH);
  }

  /** Requires a cleaned entry that the schema accepts. That schema does not change the entry. */
  public ArraySchema contains(Schema schema) {
    return with(ArrayType.CONTAINS, schema);
  }

  /** Takes {@link #contains(Schema)} from a reference. */
  public ArraySchema contains(Ref ref) {
    return with(ArrayType.CONTAINS, ref);
  }

  /** Removes {@link #contains(Schema)}. */
  public ArraySchema contains() {
    return without(ArrayType.CONTAINS);
  }

  /** Sets how many entries must pass {@link #contains(Schema)}; by default 1. */
  public ArraySchema minContains(int entries) {
    return with(ArrayType.MIN_CONTAINS, entries);
  }

  /** Takes {@link #minContains(int)} from a reference. */
  public ArraySchema minContains(Ref ref) {
    return with(ArrayType.MIN_CONTAINS, ref);
  }

  /** Removes {@link #minContains(int)}. */
  public ArraySchema minContains() {
    return without(ArrayType.MIN_CONTAINS);
  }

  /** Sets how many entries may pass {@link #contains(Schema)}. */
  public ArraySchema maxContains(int entries) {
    return with(ArrayType.MAX_CONTAINS, entries);
  }

  /** Takes {@link #maxContains(int)} from a reference. */
  public ArraySchema maxContains(Ref ref) {
    return with(ArrayType.MAX_CONTAINS, ref);
  }

  /** Removes {@link #maxContains(int)}. */
  public ArraySchema maxContains() {
    return without(ArrayType.MAX_CONTAINS);
  }

  /**
   * Returns the list as text: {@code simple}, {@code pretty} (or {@code human}) or {@code json}.
   */
  public ArraySchema format(String format) {
    return with(ArrayType.FORMAT, format);
  }

  /** Takes {@link #format(String)} from a reference. */
  public ArraySchema format(Ref ref) {
    return with(ArrayType.FORMAT, ref);
  }

  /** Removes {@link #format(String)}. */
  public ArraySchema format() {
    return without(ArrayType.FORMAT);
  }

  /** Validates the entries even if the list is too long, as Bean Validation does. */
  public ArraySchema asJava() {
    return asJava(true);
  }

  /** Sets or removes {@link #asJava()}. */
  public ArraySchema asJava(boolean on) {
    return withFlag(ArrayType.AS_JAVA, on);
  }

  /** Takes {@link #asJava()} from a reference. */
  public ArraySchema asJava(Ref ref) {
    return with(ArrayType.AS_JAVA, ref);
  }

  /**
   * Rejects an entry whose fields at these paths equal those of an earlier entry. An empty call
   * removes the option.
   */
  public ArraySchema uniqueBy(String... paths) {
    return withValues(ArrayType.UNIQUE_BY, paths);
  }

  /** Takes {@link #uniqueBy(String...)} from a reference. */
  public ArraySchema uniqueBy(Ref ref) {
    return with(ArrayType.UNIQUE_BY, ref);
  }
}
