package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.SchemaBuilder;
import dev.sluice.SchemaException;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.types.common.Assertions;
import dev.sluice.internal.types.container.KeyRelations;
import dev.sluice.internal.types.container.KeyRules;
import dev.sluice.internal.types.container.ObjectType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A map, record or bean. Undeclared keys are accepted by default. */
public final class ObjectSchema extends SchemaBuilder<ObjectSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public ObjectSchema() {
    this(Map.of());
  }

  private ObjectSchema(Map<String, Object> options) {
    super(ObjectType.TYPE, options);
  }

  @Override
  protected ObjectSchema copy(Map<String, Object> options) {
    return new ObjectSchema(options);
  }

  /** Adds or replaces the schema of a key. */
  public ObjectSchema key(String name, Schema schema) {
    return putting(ObjectType.KEYS, name, schema);
  }

  /** Takes the schemas of all keys from a reference. */
  public ObjectSchema keys(Ref ref) {
    return with(ObjectType.KEYS, ref);
  }

  /**
   * Validates each key's name against a schema, without changing it. Violations are at that key.
   */
  public ObjectSchema keySchema(Schema schema) {
    return with(ObjectType.KEY_SCHEMA, schema);
  }

  /** Takes {@link #keySchema(Schema)} from a reference. */
  public ObjectSchema keySchema(Ref ref) {
    return with(ObjectType.KEY_SCHEMA, ref);
  }

  /** Removes {@link #keySchema(Schema)}. */
  public ObjectSchema keySchema() {
    return without(ObjectType.KEY_SCHEMA);
  }

  /** Adds a schema for undeclared keys. The first one whose own {@code key} matches is used. */
  public ObjectSchema entries(Schema schema) {
    return adding(ObjectType.ENTRIES, schema);
  }

  /** Takes {@link #entries(Schema)} from a reference. */
  public ObjectSchema entries(Ref ref) {
    return with(ObjectType.ENTRIES, ref);
  }

  /** Removes every {@link #entries(Schema)}. */
  public ObjectSchema entries() {
    return without(ObjectType.ENTRIES);
  }

  /** Rejects the keys that have no schema. */
  public ObjectSchema allowedKeys() {
    return allowedKeys(true);
  }

  /** Sets or removes {@link #allowedKeys()}. */
  public ObjectSchema allowedKeys(boolean on) {
    return withFlag(ObjectType.ALLOWED_KEYS, on);
  }

  /** Takes {@link #allowedKeys()} from a reference. */
  public ObjectSchema allowedKeys(Ref ref) {
    return with(ObjectType.ALLOWED_KEYS, ref);
  }

  /** Rejects the keys that have no schema, except these names and {@code /patterns/}. */
  public ObjectSchema allowedKeys(String... keys) {
    return with(ObjectType.ALLOWED_KEYS, keys);
  }

  /** Removes the keys that have no schema and are not listed as allowed. */
  public ObjectSchema removeUnknown() {
    return removeUnknown(true);
  }

  /** Sets or removes {@link #removeUnknown()}. */
  public ObjectSchema removeUnknown(boolean on) {
    return withFlag(ObjectType.REMOVE_UNKNOWN, on);
  }

  /** Takes {@link #removeUnknown()} from a reference. */
  public ObjectSchema removeUnknown(Ref ref) {
    return with(ObjectType.REMOVE_UNKNOWN, ref);
  }

  /** Also demands a key for each of the {@code entries} that is not optional. */
  public ObjectSchema mandatoryKeys() {
    return mandatoryKeys(true);
  }

  /** Sets or removes {@link #mandatoryKeys()}. */
  public ObjectSchema mandatoryKeys(boolean on) {
    return withFlag(ObjectType.MANDATORY_KEYS, on);
  }

  /** Takes {@link #mandatoryKeys()} from a reference. */
  public ObjectSchema mandatoryKeys(Ref ref) {
    return with(ObjectType.MANDATORY_KEYS, ref);
  }

  /** Requires these names and {@code /patterns/}, and makes all other keys optional. */
  public ObjectSchema mandatoryKeys(String... keys) {
    return with(ObjectType.MANDATORY_KEYS, keys);
  }

  /** Sets the minimum number of keys. */
  public ObjectSchema minLength(int keys) {
    return with(ObjectType.MIN_LENGTH, keys);
  }

  /** Takes {@link #minLength(int)} from a reference. */
  public ObjectSchema minLength(Ref ref) {
    return with(ObjectType.MIN_LENGTH, ref);
  }

  /** Removes {@link #minLength(int)}. */
  public ObjectSchema minLength() {
    return without(ObjectType.MIN_LENGTH);
  }

  /** Sets the maximum number of keys. */
  public ObjectSchema maxLength(int keys) {
    return with(ObjectType.MAX_LENGTH, keys);
  }

  /** Takes {@link #maxLength(int)} from a reference. */
  public ObjectSchema maxLength(Ref ref) {
    return with(ObjectType.MAX_LENGTH, ref);
  }

  /** Removes {@link #maxLength(int)}. */
  public ObjectSchema maxLength() {
    return without(ObjectType.MAX_LENGTH);
  }

  /** Renames a key before it is checked. */
  public ObjectSchema rename(String from, String to) {
    return putting(ObjectType.RENAME, from, to);
  }

  /** Takes the map of old keys to new keys from a reference. */
  public ObjectSchema rename(Ref ref) {
    return with(ObjectType.RENAME, ref);
  }

  /** Removes every {@link #rename(String, String)}. */
  public ObjectSchema rename() {
    return without(ObjectType.RENAME);
  }

  /** Turns nested objects into keys joined by dots, before they are checked. */
  public ObjectSchema flatten() {
    return flatten(true);
  }

  /** Sets or removes {@link #flatten()}. */
  public ObjectSchema flatten(boolean on) {
    return withFlag(ObjectType.FLATTEN, on);
  }

  /** Takes {@link #flatten()} from a reference. */
  public ObjectSchema flatten(Ref ref) {
    return with(ObjectType.FLATTEN, ref);
  }

  /** Flattens with another separator. */
  public ObjectSchema flatten(String separator) {
    return with(ObjectType.FLATTEN, separator);
  }

  /** Turns keys with dots into nested objects, before they are checked. */
  public ObjectSchema deepen() {
    return deepen(true);
  }

  /** Sets or removes {@link #deepen()}. */
  public ObjectSchema deepen(boolean on) {
    return withFlag(ObjectType.DEEPEN, on);
  }

  /** Takes {@link #deepen()} from a reference. */
  public ObjectSchema deepen(Ref ref) {
    return with(ObjectType.DEEPEN, ref);
  }

  /** Like {@link #deepen()}, but splits keys at this separator or a {@code /pattern/}. */
  public ObjectSchema deepen(String separator) {
    return with(ObjectType.DEEPEN, separator);
  }

  /** Requires that the input is an instance of the class. */
  public ObjectSchema instanceOf(Class<?> type) {
    return with(ObjectType.INSTANCE_OF, type);
  }

  /** Takes {@link #instanceOf(Class)} from a reference. */
  public ObjectSchema instanceOf(Ref ref) {
    return with(ObjectType.INSTANCE_OF, ref);
  }

  /** Removes {@link #instanceOf(Class)}. */
  public ObjectSchema instanceOf() {
    return without(ObjectType.INSTANCE_OF);
  }

  /** Requires all of these keys or none. Each call adds a group. */
  public ObjectSchema allOrNone(String... keys) {
    return keys.length == 0
        ? without(KeyRelations.ALL_OR_NONE)
        : adding(KeyRelations.ALL_OR_NONE, List.of(keys));
  }

  /** Takes {@link #allOrNone(String...)} from a reference. */
  public ObjectSchema allOrNone(Ref ref) {
    return with(KeyRelations.ALL_OR_NONE, ref);
  }

  /** Requires at least one of these keys. Each call adds a group. */
  public ObjectSchema atLeastOne(String... keys) {
    return keys.length == 0
        ? without(KeyRelations.AT_LEAST_ONE)
        : adding(KeyRelations.AT_LEAST_ONE, List.of(keys));
  }

  /** Takes {@link #atLeastOne(String...)} from a reference. */
  public ObjectSchema atLeastOne(Ref ref) {
    return with(KeyRelations.AT_LEAST_ONE, ref);
  }

  /** Requires exactly one of these keys. Each call adds a group. */
  public ObjectSchema exactlyOne(String... keys) {
    return keys.length == 0
        ? without(KeyRelations.EXACTLY_ONE)
        : adding(KeyRelations.EXACTLY_ONE, List.of(keys));
  }

  /** Takes {@link #exactlyOne(String...)} from a reference. */
  public ObjectSchema exactlyOne(Ref ref) {
    return with(KeyRelations.EXACTLY_ONE, ref);
  }

  /** Requires the other keys whenever this one has a value. */
  public ObjectSchema with(String key, String... others) {
    return putting(KeyRelations.WITH, key, others);
  }

  /** Takes {@link #with(String, String...)} from a reference, as a map of key lists. */
  public ObjectSchema with(Ref ref) {
    return with(KeyRelations.WITH, ref);
  }

  /** Rejects the other keys whenever this one has a value. */
  public ObjectSchema without(String key, String... others) {
    return putting(KeyRelations.WITHOUT, key, others);
  }

  /** Takes {@link #without(String, String...)} from a reference, as a map of key lists. */
  public ObjectSchema without(Ref ref) {
    return with(KeyRelations.WITHOUT, ref);
  }

  /**
   * Keeps only these declared keys.
   *
   * @throws SchemaException if one of them is not declared
   */
  public ObjectSchema pick(String... keys) {
    return keeping(List.of(keys), true);
  }

  /**
   * Drops these declared keys.
   *
   * @throws SchemaException if one of them is not declared
   */
  public ObjectSchema omit(String... keys) {
    return keeping(List.of(keys), false);
  }

  /**
   * Returns this schema merged with another object schema, built or loaded. Keys, definitions and
   * other map options are merged, and {@code assert} rules are combined. Any other option of {@code
   * other} replaces the one in this schema.
   *
   * @throws SchemaException if {@code other} is not an object schema
   */
  public ObjectSchema extend(Schema other) {
    if (other.type() != type()) {
      throw mistake(
          "only an object schema can extend another, but this is of the type " + other.type());
    }
    Map<String, Object> options = new LinkedHashMap<>(options());
    other
        .options()
        .forEach(
            (name, argument) ->
                options.merge(
                    name,
                    argument,
                    name.equals(Assertions.OPTION.name())
                        ? Assertions::joined
                        : ObjectSchema::merged));
    return copy(options);
  }

  private static Object merged(Object own, Object other) {
    if (own instanceof Map<?, ?> first && other instanceof Map<?, ?> second) {
      Map<Object, Object> both = new LinkedHashMap<>(first);
      both.putAll(second);
      return Collections.unmodifiableMap(both);
    }
    return other;
  }

  private ObjectSchema keeping(List<String> named, boolean keep) {
    Map<String, ?> keys =
        options().get(ObjectType.KEYS.name()) instanceof Map<?, ?> declared
            ? new LinkedHashMap<>(Values.asMap(declared))
            : new LinkedHashMap<>();
    for (String key : named) {
      if (!keys.containsKey(key)) {
        throw mistake("there is no key " + Texts.quote(key) + Suggestions.hint(key, keys.keySet()));
      }
    }
    keys.keySet().removeIf(key -> named.contains(key) != keep);
    ObjectSchema kept = with(ObjectType.KEYS, keys);
    if (options().get(ObjectType.MANDATORY_KEYS.name()) instanceof List<?> mandatory) {
      return kept.with(
          ObjectType.MANDATORY_KEYS,
          mandatory.stream().filter(key -> named.contains(key) == keep).toList());
    }
    return kept;
  }

  private static SchemaException mistake(String message) {
    return new SchemaException(List.of(Origin.CODE.mistake(message)));
  }

  /** Adds a registered rule that gets these keys as an object, as soon as they are valid. */
  public ObjectSchema checkKeys(String rule, String... keys) {
    return puttingOnce(KeyRules.OPTION, rule, keys);
  }

  /** Takes {@link #checkKeys(String, String...)} from a reference. */
  public ObjectSchema checkKeys(Ref ref) {
    return with(KeyRules.OPTION, ref);
  }

  /** Removes {@link #checkKeys(String, String...)}. */
  public ObjectSchema checkKeys() {
    return without(KeyRules.OPTION);
  }
}
