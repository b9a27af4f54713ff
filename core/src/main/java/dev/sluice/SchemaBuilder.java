package dev.sluice;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.model.Forms;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.types.common.Assertions;
import dev.sluice.internal.types.common.CodeOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Controls;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A schema with the methods that all types share. Each method returns a new schema and leaves this
 * one unchanged. Calling a setter with no argument, or a flag with {@code false}, removes the
 * option. Arguments are not checked until the schema is compiled. A string argument is never parsed
 * as a reference; pass a {@link Ref} instead.
 *
 * <p>The builder for a type of your own extends this class with one-line calls of {@link
 * #with(Option, Object)}.
 *
 * @param <S> the builder itself
 */
public abstract class SchemaBuilder<S extends SchemaBuilder<S>> extends Schema {
  /** Creates a schema of a type with these options. */
  protected SchemaBuilder(Type<?> type, Map<String, Object> options) {
    super(type, options);
  }

  /** Returns a schema of the same class and type with other options. */
  protected abstract S copy(Map<String, Object> options);

  /** Sets an option to a literal or a {@link Ref}. */
  protected final S with(Option<?, ?> option, Object argument) {
    Map<String, Object> options = new LinkedHashMap<>(options());
    options.put(option.name(), Literals.freeze(requireNonNull(argument, option.name())));
    return copy(options);
  }

  /** Sets a flag, or removes it. */
  protected final S withFlag(Option<?, ?> option, boolean on) {
    return on ? with(option, true) : without(option);
  }

  /** Removes an option. */
  protected final S without(Option<?, ?> option) {
    Map<String, Object> options = new LinkedHashMap<>(options());
    options.remove(option.name());
    return copy(options);
  }

  /** Appends to a list option. An existing single value becomes the first element. */
  protected final S adding(Option<?, ?> option, Object entry) {
    Object before = options().getOrDefault(option.name(), List.of());
    Stream<?> entries = before instanceof List<?> list ? list.stream() : Stream.of(before);
    return with(option, Stream.concat(entries, Stream.of(entry)).toList());
  }

  /** Adds or replaces an entry of an option that is a map. */
  protected final S putting(Option<?, ?> option, String key, Object entry) {
    Map<Object, Object> entries = new LinkedHashMap<>();
    if (options().get(option.name()) instanceof Map<?, ?> before) {
      entries.putAll(before);
    }
    entries.put(key, entry);
    return with(option, entries);
  }

  /** Like {@link #putting}, but throws {@link IllegalArgumentException} for a duplicate key. */
  protected final S puttingOnce(Option<?, ?> option, String key, Object entry) {
    if (options().get(option.name()) instanceof Map<?, ?> before && before.containsKey(key)) {
      throw new IllegalArgumentException(
          option + " has an entry for " + key + " already; give both in one, or remove it first");
    }
    return putting(option, key, entry);
  }

  /** Names the value in descriptions. */
  public final S title(String title) {
    return with(CommonOptions.TITLE, title);
  }

  /** Takes {@link #title(String)} from a reference. */
  public final S title(Ref ref) {
    return with(CommonOptions.TITLE, ref);
  }

  /** Removes {@link #title(String)}. */
  public final S title() {
    return without(CommonOptions.TITLE);
  }

  /** Explains the value in descriptions. */
  public final S description(String text) {
    return with(CommonOptions.DESCRIPTION, text);
  }

  /** Takes {@link #description(String)} from a reference. */
  public final S description(Ref ref) {
    return with(CommonOptions.DESCRIPTION, ref);
  }

  /** Removes {@link #description(String)}. */
  public final S description() {
    return without(CommonOptions.DESCRIPTION);
  }

  /** An alias for {@code description}. */
  public final S detail(String text) {
    return with(CommonOptions.DESCRIPTION, text);
  }

  /** Takes {@link #detail(String)} from a reference. */
  public final S detail(Ref ref) {
    return with(CommonOptions.DESCRIPTION, ref);
  }

  /** Removes {@link #detail(String)}. */
  public final S detail() {
    return without(CommonOptions.DESCRIPTION);
  }

  /** Selects the keys that this schema validates when it is one of an object's {@code entries}. */
  public final S key(String name) {
    return with(CommonOptions.KEY, name);
  }

  /** Selects the keys that this schema validates when it is one of an object's {@code entries}. */
  public final S key(Pattern pattern) {
    return with(CommonOptions.KEY, pattern);
  }

  /** Takes {@link #key(String)} from a reference. */
  public final S key(Ref ref) {
    return with(CommonOptions.KEY, ref);
  }

  /** Removes {@link #key(String)}. */
  public final S key() {
    return without(CommonOptions.KEY);
  }

  /** Allows the value to be missing or null, and leaves it that way. */
  public final S optional() {
    return optional(true);
  }

  /** Sets or removes {@link #optional()}. */
  public final S optional(boolean on) {
    return on
        ? without(PresenceOptions.REQUIRED).with(PresenceOptions.OPTIONAL, true)
        : without(PresenceOptions.OPTIONAL);
  }

  /** Takes {@link #optional()} from a reference. */
  public final S optional(Ref ref) {
    return with(PresenceOptions.OPTIONAL, ref);
  }

  /** Requires a value, which is the default, and undoes {@link #optional()}. */
  public final S required() {
    return required(true);
  }

  /** Sets or removes {@link #required()}. Removing it does not make the value optional. */
  public final S required(boolean on) {
    return on
        ? without(PresenceOptions.OPTIONAL).with(PresenceOptions.REQUIRED, true)
        : without(PresenceOptions.REQUIRED);
  }

  /** Makes the value required if the reference is true, and optional if it is false. */
  public final S required(Ref ref) {
    return with(PresenceOptions.REQUIRED, ref);
  }

  // Methods that came after the first release are not final: a subclass may have its own of these
  // names.

  /** Accepts and keeps null. The value must still be present unless it is optional. */
  public S nullable() {
    return with(PresenceOptions.NULLABLE, true);
  }

  /**
   * Sets whether the value may be null, overriding {@link #optional()}, a default and {@link
   * #stripEmpty()}. Passing {@code false} does not remove the option: it rejects null.
   */
  public S nullable(boolean allowed) {
    return with(PresenceOptions.NULLABLE, allowed);
  }

  /** Takes {@link #nullable(boolean)} from a reference. */
  public S nullable(Ref ref) {
    return with(PresenceOptions.NULLABLE, ref);
  }

  /** Rejects any value but null. */
  public final S forbidden() {
    return forbidden(true);
  }

  /** Sets or removes {@link #forbidden()}. */
  public final S forbidden(boolean on) {
    return withFlag(PresenceOptions.FORBIDDEN, on);
  }

  /** Takes {@link #forbidden()} from a reference. */
  public final S forbidden(Ref ref) {
    return with(PresenceOptions.FORBIDDEN, ref);
  }

  /** Replaces a missing or null value. The default is checked like input. */
  public final S defaultValue(Object value) {
    return with(PresenceOptions.DEFAULT, value);
  }

  /** Takes {@link #defaultValue(Object)} from a reference. */
  public final S defaultValue(Ref ref) {
    return with(PresenceOptions.DEFAULT, ref);
  }

  /** Removes {@link #defaultValue(Object)}. */
  public final S defaultValue() {
    return without(PresenceOptions.DEFAULT);
  }

  /** Counts null, a blank string, {@code []} and <code>{}</code> as a missing value. */
  public final S stripEmpty() {
    return stripEmpty(true);
  }

  /** Sets or removes {@link #stripEmpty()}. */
  public final S stripEmpty(boolean on) {
    return withFlag(PresenceOptions.STRIP_EMPTY, on);
  }

  /** Takes {@link #stripEmpty()} from a reference. */
  public final S stripEmpty(Ref ref) {
    return with(PresenceOptions.STRIP_EMPTY, ref);
  }

  /** Validates the value, but returns the original input instead of the cleaned value. */
  public final S raw() {
    return raw(true);
  }

  /** Sets or removes {@link #raw()}. */
  public final S raw(boolean on) {
    return withFlag(CommonOptions.RAW, on);
  }

  /** Takes {@link #raw()} from a reference. */
  public final S raw(Ref ref) {
    return with(CommonOptions.RAW, ref);
  }

  /** Disables the conversion of strings to numbers and booleans, here and in nested schemas. */
  public final S strict() {
    return strict(true);
  }

  /** Sets or removes {@link #strict()}. */
  public final S strict(boolean on) {
    return withFlag(CommonOptions.STRICT, on);
  }

  /** Takes {@link #strict()} from a reference. */
  public final S strict(Ref ref) {
    return with(CommonOptions.STRICT, ref);
  }

  /** Keeps what the value is compared with out of messages. Values themselves never appear. */
  public final S secret() {
    return secret(true);
  }

  /** Sets or removes {@link #secret()}. */
  public final S secret(boolean on) {
    return withFlag(CommonOptions.SECRET, on);
  }

  /** Takes {@link #secret()} from a reference. */
  public final S secret(Ref ref) {
    return with(CommonOptions.SECRET, ref);
  }

  /** Replaces the message of this value's own violations. */
  public final S message(String text) {
    return with(CommonOptions.MESSAGE, text);
  }

  /** Takes {@link #message(String)} from a reference. */
  public final S message(Ref ref) {
    return with(CommonOptions.MESSAGE, ref);
  }

  /** Removes {@link #message(String)}. */
  public final S message() {
    return without(CommonOptions.MESSAGE);
  }

  /**
   * Sets the message for one kind of this value's own violations, overriding {@link
   * #message(String)}.
   *
   * @param key a code such as {@code too_short}, or a longer key such as {@code too_short.string}
   * @param template may hold the violation's parameters, such as <code>{min}</code>, and <code>
   *     {title}</code>
   */
  public S messages(String key, String template) {
    return putting(CommonOptions.MESSAGES, key, template);
  }

  /**
   * Like {@link #messages(String, String)}, with a template for each language tag. The first
   * template is used if there is none for the requested language or the validator's language.
   */
  public S messages(String key, Map<String, String> templates) {
    return putting(CommonOptions.MESSAGES, key, templates);
  }

  /** Takes the map of all {@link #messages(String, String)} from a reference. */
  public S messages(Ref ref) {
    return with(CommonOptions.MESSAGES, ref);
  }

  /** Removes all {@link #messages(String, String)}. */
  public S messages() {
    return without(CommonOptions.MESSAGES);
  }

  /** Accepts only these values. An empty call removes the option. */
  public final S allow(Object... values) {
    return withValues(CommonOptions.ALLOW, values);
  }

  /** Rejects these values. An empty call removes the option. */
  public final S deny(Object... values) {
    return withValues(CommonOptions.DENY, values);
  }

  /**
   * Sets a list option. A single {@link Ref} or collection is used as the whole list, and an empty
   * array removes the option.
   */
  protected final S withValues(Option<?, ?> option, Object[] values) {
    if (values.length == 0) {
      return without(option);
    }
    boolean whole =
        values.length == 1 && (values[0] instanceof Ref || values[0] instanceof Collection);
    return with(option, whole ? values[0] : values);
  }

  /** Adds a rule in CEL about the cleaned value {@code self}. It needs {@code sluice-cel}. */
  public final S asserts(String rule) {
    return asserting(rule);
  }

  /** Adds a rule in CEL whose violation is at a key or path, with a code and message of its own. */
  public final S asserts(String rule, String at, String code, String message) {
    return asserting(Forms.json("rule", rule, "at", at, "code", code, "message", message));
  }

  /** Removes all rules in CEL. */
  public final S asserts() {
    return without(Assertions.OPTION);
  }

  private S asserting(Object rule) {
    return options().containsKey(Assertions.OPTION.name())
        ? adding(Assertions.OPTION, rule)
        : with(Assertions.OPTION, rule);
  }

  /** Adds the rule registered under this name. Rules run in order, after the cheap checks pass. */
  public final S check(String rule) {
    return options().containsKey(CodeOptions.CHECK.name())
        ? adding(CodeOptions.CHECK, rule)
        : with(CodeOptions.CHECK, rule);
  }

  /** Takes the names for {@link #check(String)} from a reference. */
  public final S check(Ref ref) {
    return with(CodeOptions.CHECK, ref);
  }

  /** Removes all rules. */
  public final S check() {
    return without(CodeOptions.CHECK);
  }

  /** Requires that the named lookup contains the value. */
  public final S foundIn(String lookup) {
    return with(LookupOptions.FOUND_IN, lookup);
  }

  /** Takes {@link #foundIn(String)} from a reference. */
  public final S foundIn(Ref ref) {
    return with(LookupOptions.FOUND_IN, ref);
  }

  /** Removes {@link #foundIn(String)}. */
  public final S foundIn() {
    return without(LookupOptions.FOUND_IN);
  }

  /** Requires that the named lookup does not contain the value. */
  public final S absentFrom(String lookup) {
    return with(LookupOptions.ABSENT_FROM, lookup);
  }

  /** Takes {@link #absentFrom(String)} from a reference. */
  public final S absentFrom(Ref ref) {
    return with(LookupOptions.ABSENT_FROM, ref);
  }

  /** Removes {@link #absentFrom(String)}. */
  public final S absentFrom() {
    return without(LookupOptions.ABSENT_FROM);
  }

  /** Replaces the value with the row that the named loader returns for it. */
  public final S loadFrom(String loader) {
    return with(LookupOptions.LOAD_FROM, loader);
  }

  /** Takes {@link #loadFrom(String)} from a reference. */
  public final S loadFrom(Ref ref) {
    return with(LookupOptions.LOAD_FROM, ref);
  }

  /** Removes {@link #loadFrom(String)}. */
  public final S loadFrom() {
    return without(LookupOptions.LOAD_FROM);
  }

  /**
   * Defines a named schema. {@link Schemas#definition} can refer to it from this schema, from
   * nested schemas and recursively from the named schema itself.
   */
  public final S define(String name, Schema schema) {
    return putting(CommonOptions.DEFINITIONS, name, schema);
  }

  @Override
  public final S partial() {
    return partial(true);
  }

  /** Sets or removes {@link #partial()}. */
  public final S partial(boolean on) {
    return withFlag(CommonOptions.PARTIAL, on);
  }

  /** Takes {@link #partial()} from a reference. */
  public final S partial(Ref ref) {
    return with(CommonOptions.PARTIAL, ref);
  }

  /**
   * Requires a value if the field at {@code path} matches, and makes it optional otherwise. Each
   * call adds a condition, and all must hold.
   *
   * @param expected the value, collection of values or schema that the cleaned field must match
   */
  public S requiredIf(String path, Object expected) {
    return puttingOnce(PresenceOptions.REQUIRED_IF, path, expected);
  }

  /** Removes all conditions of {@link #requiredIf(String, Object)}. */
  public S requiredIf() {
    return without(PresenceOptions.REQUIRED_IF);
  }

  /**
   * Rejects a value if the field at {@code path} matches. Each call adds a condition, and all must
   * hold.
   *
   * @param expected the value, collection of values or schema that the cleaned field must match
   */
  public S forbiddenIf(String path, Object expected) {
    return puttingOnce(PresenceOptions.FORBIDDEN_IF, path, expected);
  }

  /** Removes all conditions of {@link #forbiddenIf(String, Object)}. */
  public S forbiddenIf() {
    return without(PresenceOptions.FORBIDDEN_IF);
  }

  /** Treats these strings as null, here and in nested schemas. An empty call removes the option. */
  public S nullValues(String... texts) {
    return withValues(CommonOptions.NULL_VALUES, texts);
  }

  /** Takes {@link #nullValues(String...)} from a reference. */
  public S nullValues(Ref ref) {
    return with(CommonOptions.NULL_VALUES, ref);
  }

  /**
   * Sets how control characters are handled, here and in nested schemas: {@code strip}, {@code
   * keep} or {@code refuse}.
   */
  public S controls(String how) {
    return with(Controls.OPTION, how);
  }

  /** Takes {@link #controls(String)} from a reference. */
  public S controls(Ref ref) {
    return with(Controls.OPTION, ref);
  }

  /** Removes {@link #controls(String)}. */
  public S controls() {
    return without(Controls.OPTION);
  }

  /** Replaces the code of this value's own violations. */
  public S code(String code) {
    return with(CommonOptions.CODE, code);
  }

  /** Takes {@link #code(String)} from a reference. */
  public S code(Ref ref) {
    return with(CommonOptions.CODE, ref);
  }

  /** Removes {@link #code(String)}. */
  public S code() {
    return without(CommonOptions.CODE);
  }

  /**
   * Sets {@code error} or {@code warning}. With {@code warning}, violations go to {@link
   * Result#warnings()} and a value that has them passes unchanged.
   */
  public S severity(String severity) {
    return with(CommonOptions.SEVERITY, severity);
  }

  /** Takes {@link #severity(String)} from a reference. */
  public S severity(Ref ref) {
    return with(CommonOptions.SEVERITY, ref);
  }

  /** Removes {@link #severity(String)}. */
  public S severity() {
    return without(CommonOptions.SEVERITY);
  }

  /** Changes a valid value by the function that is registered under this name. */
  public S transform(String name) {
    return with(CodeOptions.TRANSFORM, name);
  }

  /** Takes {@link #transform(String)} from a reference. */
  public S transform(Ref ref) {
    return with(CodeOptions.TRANSFORM, ref);
  }

  /** Removes {@link #transform(String)}. */
  public S transform() {
    return without(CodeOptions.TRANSFORM);
  }

  /**
   * Lets {@link #absentFrom(String)} pass if the row found has this value in the property {@code
   * key}, as when a row is updated. The lookup must be a loader, which returns rows.
   */
  public S ownRow(String key, Object value) {
    return putting(LookupOptions.OWN_ROW, key, value);
  }

  /** Takes {@link #ownRow(String, Object)} from a reference. */
  public S ownRow(Ref ref) {
    return with(LookupOptions.OWN_ROW, ref);
  }

  /** Removes {@link #ownRow(String, Object)}. */
  public S ownRow() {
    return without(LookupOptions.OWN_ROW);
  }

  /**
   * Scopes the keys of this schema's lookups, for example by tenant. A lookup then takes a record
   * of two components: the scope, and the value.
   */
  public S within(Object scope) {
    return with(LookupOptions.WITHIN, scope);
  }

  /** Takes {@link #within(Object)} from a reference. */
  public S within(Ref ref) {
    return with(LookupOptions.WITHIN, ref);
  }

  /** Removes {@link #within(Object)}. */
  public S within() {
    return without(LookupOptions.WITHIN);
  }
}
