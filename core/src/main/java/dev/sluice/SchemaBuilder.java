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
 * A schema with the methods that all types share. Each returns a new schema and leaves this one as
 * it is. A setter called with no argument, or a flag with {@code false}, removes its setting.
 * Nothing is checked before the schema is compiled, and a text is never read as a reference.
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

  /** Adds an entry to an option that is a list. A single value that it has becomes the first. */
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

  /** Does what {@link #putting} does where a second entry for a key would drop a rule. */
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

  /** Is another name for {@code description}. */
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

  /** Says which keys this schema serves among an object's {@code entries}. */
  public final S key(String name) {
    return with(CommonOptions.KEY, name);
  }

  /** Says which keys this schema serves among an object's {@code entries}. */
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

  /** Lets the value be missing or null, and stay so. */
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

  /** Demands a value, which is the default, and undoes {@link #optional()}. */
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

  /** Lets the value be null, and stay so. It still has to be there, unless it is optional. */
  public S nullable() {
    return with(PresenceOptions.NULLABLE, true);
  }

  /**
   * Says whether the value may be null, whatever {@link #optional()}, a default or {@link
   * #stripEmpty()} would do with it. Unlike for a flag, {@code false} is a setting: it refuses
   * null.
   */
  public S nullable(boolean allowed) {
    return with(PresenceOptions.NULLABLE, allowed);
  }

  /** Takes {@link #nullable(boolean)} from a reference. */
  public S nullable(Ref ref) {
    return with(PresenceOptions.NULLABLE, ref);
  }

  /** Refuses any value but null. */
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

  /** Counts null, {@code ""}, {@code []} and <code>{}</code> as a missing value. */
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

  /** Checks the value, but returns the input. */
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

  /** Takes numbers and booleans only as such, here and in all schemas inside. */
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
   * Words this value's own violations of one kind, ahead of {@link #message(String)}.
   *
   * @param key a code such as {@code too_short}, or a longer key such as {@code too_short.string}
   * @param template may hold the violation's parameters, such as <code>{min}</code>, and <code>
   *     {title}</code>
   */
  public S messages(String key, String template) {
    return putting(CommonOptions.MESSAGES, key, template);
  }

  /**
   * Like {@link #messages(String, String)}, with a template for each language tag. The first serves
   * where neither the language asked for nor the validator's has one.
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

  /** Takes only these values; with none, removes the setting. */
  public final S allow(Object... values) {
    return withValues(CommonOptions.ALLOW, values);
  }

  /** Refuses these values; with none, removes the setting. */
  public final S deny(Object... values) {
    return withValues(CommonOptions.DENY, values);
  }

  /**
   * Sets a list. A single {@link Ref} or collection stands for the whole list, and none removes it.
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

  /** Adds a rule that is registered under this name. Rules run in turn, after all cheap checks. */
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

  /** Demands that the lookup of this name knows the value. */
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

  /** Demands that the lookup of this name does not know the value. */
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

  /** Replaces the value by what the loader of this name holds for it. */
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

  /** Names a schema, for {@link Schemas#definition} here, inside, and in that schema itself. */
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
   * Demands a value if another field is as expected, and makes it optional otherwise. Each call
   * adds a condition, and all must hold.
   *
   * @param expected a value, a collection of values or a schema, for the cleaned field
   */
  public S requiredIf(String path, Object expected) {
    return puttingOnce(PresenceOptions.REQUIRED_IF, path, expected);
  }

  /** Removes all conditions of {@link #requiredIf(String, Object)}. */
  public S requiredIf() {
    return without(PresenceOptions.REQUIRED_IF);
  }

  /**
   * Refuses a value if another field is as expected. Each call adds a condition, and all must hold.
   *
   * @param expected a value, a collection of values or a schema, for the cleaned field
   */
  public S forbiddenIf(String path, Object expected) {
    return puttingOnce(PresenceOptions.FORBIDDEN_IF, path, expected);
  }

  /** Removes all conditions of {@link #forbiddenIf(String, Object)}. */
  public S forbiddenIf() {
    return without(PresenceOptions.FORBIDDEN_IF);
  }

  /** Counts these texts as null, here and in all schemas inside; with none, removes the setting. */
  public S nullValues(String... texts) {
    return withValues(CommonOptions.NULL_VALUES, texts);
  }

  /** Takes {@link #nullValues(String...)} from a reference. */
  public S nullValues(Ref ref) {
    return with(CommonOptions.NULL_VALUES, ref);
  }

  /**
   * Says what becomes of control characters, here and in all schemas inside: {@code strip}, {@code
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
   * With {@code warning}, faults go to {@link Result#warnings()} and the value passes as it came.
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
   * Lets {@link #absentFrom(String)} pass if the row that is found has this value under this key.
   * The lookup must be a loader.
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
   * Scopes the keys of this schema's lookups, as by a tenant. A lookup then takes a record of two
   * components: the scope, and the value.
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
