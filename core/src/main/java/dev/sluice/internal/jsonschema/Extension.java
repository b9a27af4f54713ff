package dev.sluice.internal.jsonschema;

import dev.sluice.internal.files.LoadedSchema;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.common.CodeOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonKind;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.internal.types.scalar.BooleanType;
import dev.sluice.internal.types.scalar.DatetimeType;
import dev.sluice.internal.types.scalar.EmailType;
import dev.sluice.internal.types.scalar.FloatType;
import dev.sluice.internal.types.scalar.HostnameType;
import dev.sluice.internal.types.scalar.IntegerType;
import dev.sluice.internal.types.scalar.IntervalType;
import dev.sluice.internal.types.scalar.IpaddrType;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.internal.types.scalar.TextKind;
import dev.sluice.internal.types.scalar.UrlType;
import dev.sluice.internal.types.scalar.UuidType;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keyword {@code x-sluice}, which holds Sluice's own options. Type-specific options become a
 * schema of that type, which runs after the standard keywords have passed. The value stays as it
 * came unless an option changes it. Where several schemas apply to one value, {@link Phases} takes
 * the cleaning and the checks separately.
 */
final class Extension {
  static final String NAME = "x-sluice";

  private static final String TYPE = "type";
  private static final Map<String, Type<?>> BY_FORMAT =
      Map.of(
          "date",
          DatetimeType.TYPE,
          "date-time",
          DatetimeType.TYPE,
          "duration",
          IntervalType.TYPE,
          "email",
          EmailType.TYPE,
          "hostname",
          HostnameType.TYPE,
          "ipv4",
          IpaddrType.TYPE,
          "ipv6",
          IpaddrType.TYPE,
          "uri",
          UrlType.TYPE,
          "uuid",
          UuidType.TYPE);

  /** These options duplicate standard keywords, or reshape a value and so bypass its checks. */
  private static final Set<String> REFUSED =
      Set.of(
          "nullable",
          "definitions",
          "key",
          "keys",
          "entries",
          "list",
          "allowedKeys",
          "mandatoryKeys",
          "rename",
          "beanKeys",
          "flatten",
          "deepen",
          "delimiter",
          "split",
          "toArray",
          "makeString",
          "toString");

  private static final String REMOVE_UNKNOWN = ObjectType.REMOVE_UNKNOWN.name();

  /** The options that also hold for the schemas which a schema refers to or combines. */
  private static final Set<String> ENCLOSING =
      Set.of("title", "messages", "message", "code", "secret", "controls", "strict", "partial");

  private static final Set<String> MEASURING = Set.of("unit", "toUnit", "part", "range");

  private static final String SEVERITY = CommonOptions.SEVERITY.name();
  private static final String STRIP_EMPTY = PresenceOptions.STRIP_EMPTY.name();
  private static final String RAW = CommonOptions.RAW.name();

  private final Translation translation;

  /** The schemas whose {@code type} and {@code format} hold for the value, the nearest first. */
  private final List<Subschema> typing;

  private final Map<String, @Nullable Object> written;
  private final Subschema argument;
  private final SchemaFacts facts;

  /** {@code others} are schemas that the value has to pass too. */
  Extension(Translation translation, List<Subschema> others) {
    this.translation = translation;
    this.argument = translation.schema.keyword(NAME);
    this.facts = translation.translator.facts;
    this.typing = Stream.concat(Stream.of(translation.schema), others.stream()).toList();
    this.written = new LinkedHashMap<>(ExtensionFacts.options(translation.schema));
    written.remove(REMOVE_UNKNOWN);
    dropRefused();
  }

  static void apply(Translation translation, Subschema argument) {
    new Extension(translation, List.of()).apply();
  }

  /**
   * Requires a property through a separate object schema, where its own schema cannot: either the
   * requirement has a severity, or that schema never sees a missing value.
   */
  static void requireApart(Translation object, String name, Subschema property) {
    boolean isMoved = object.around.lacks(TranslationContext.Taken.NAMED_MEMBERS);
    for (Subschema each : object.translator.facts.conjuncts(property)) {
      Map<String, @Nullable Object> options =
          new LinkedHashMap<>(each.data() instanceof Map ? ExtensionFacts.options(each) : Map.of());
      if ((isMoved || each != property || options.containsKey(SEVERITY))
          && !Collections.disjoint(options.keySet(), ExtensionFacts.REQUIRING)) {
        options
            .keySet()
            .removeIf(
                option ->
                    !ExtensionFacts.REQUIRING.contains(option)
                        && !ENCLOSING.contains(option)
                        && !option.equals(SEVERITY));
        options.put(TYPE, AnyType.TYPE.name());
        LoadedSchema demand = object.translator.parser.schema(options, each.keyword(NAME).origin());
        object.otherObject().set(ObjectType.KEYS, Map.of(name, demand), property);
      }
    }
  }

  private void dropRefused() {
    for (String name : List.copyOf(written.keySet())) {
      if (REFUSED.contains(name)
          || (name.equals("sanitize")
              && !written.containsKey(TYPE)
              && !written.containsKey("unique"))) {
        translation.mistake(
            argument.at(name),
            NAME
                + " cannot have "
                + name
                + ", since the standard's keywords alone give the value its shape");
        written.remove(name);
      }
    }
  }

  private void apply() {
    Subschema removes = argument.at(REMOVE_UNKNOWN);
    if (removes.isTrue()) {
      removeUnknown();
    } else if (removes.exists() && !(removes.data() instanceof Boolean)) {
      translation.mistake(removes, REMOVE_UNKNOWN + " must be true or false here");
    }
    boolean isPhased = translation.around.lacks(TranslationContext.Taken.EXTENSION);
    boolean isTyped = !isPhased && isTyped();
    Map<String, @Nullable Object> shared =
        only(name -> isPhased ? !isInPhase(name) : !isTyped || !isOfType(name));
    shared.put(TYPE, AnyType.TYPE.name());
    translation.own.addAll(parse(shared));
    Map<String, @Nullable Object> typed = only(name -> isOfType(name) || name.equals(STRIP_EMPTY));
    if (isTyped && complete(typed)) {
      translation.own.set(JsonType.ALSO, parse(typed), argument);
    }
  }

  /** Whether an option goes into the typed schema. Lists and lookups need the converted value. */
  private static boolean isOfType(String name) {
    Option<?, ?> shared = ExtensionFacts.option(AnyType.TYPE, name);
    return shared == null
        || Trait.onlyChecks(shared)
        || ExtensionFacts.isCheck(name)
        || name.equals(CodeOptions.TRANSFORM.name());
  }

  private boolean isInPhase(String name) {
    return ExtensionFacts.isCheck(name)
        || ExtensionFacts.isCleaning(name)
        || name.equals(SEVERITY)
        || isWarning(name);
  }

  private boolean isWarning(String name) {
    return written.containsKey(SEVERITY)
        && (ExtensionFacts.REQUIRING.contains(name) || ExtensionFacts.FORBIDDING.contains(name));
  }

  private boolean isTyped() {
    return written.keySet().stream()
            .anyMatch(name -> ExtensionFacts.option(AnyType.TYPE, name) == null)
        || (hasList(written) && BY_FORMAT.containsKey(format()));
  }

  /** The schemas of one {@code x-sluice} by phase. A phase without options is null. */
  record Parts(
      @Nullable LoadedSchema cleaning,
      @Nullable LoadedSchema checks,
      @Nullable LoadedSchema loading) {}

  /**
   * Splits the options by phase.
   *
   * @param around the schemas that refer to this one or combine it, the nearest first
   * @param strips whether any schema of the value has {@code stripEmpty}
   */
  Parts parts(List<Subschema> around, boolean strips) {
    String load = LookupOptions.LOAD_FROM.name();
    String within = LookupOptions.WITHIN.name();
    Map<String, @Nullable Object> all =
        only(
            name ->
                isInPhase(name)
                    && !ExtensionFacts.REQUIRING.contains(name)
                    && !name.equals(load)
                    && !name.equals(STRIP_EMPTY));
    if (!all.containsKey(LookupOptions.FOUND_IN.name())
        && !all.containsKey(LookupOptions.ABSENT_FROM.name())
        && !only(load::equals).isEmpty()) {
      // Here "within" applies only to loadFrom.
      all.remove(within);
    }
    boolean cleans = all.keySet().stream().anyMatch(ExtensionFacts::isCleaning);
    Type<?> named = cleans ? null : namedElsewhere(all.keySet());
    if (named != null) {
      all.put(TYPE, named.name());
    } else if (!isTyped()) {
      all.put(TYPE, AnyType.TYPE.name());
    } else if (!complete(all)) {
      return new Parts(null, null, null);
    }
    // Keep a date's checks with its cleaning: it cannot be parsed twice or cleaned further.
    boolean staysWhole = cleans && DatetimeType.TYPE.name().equals(all.get(TYPE));
    Map<String, @Nullable Object> cleaning = new LinkedHashMap<>(all);
    cleaning.keySet().removeIf(name -> !staysWhole && isOnlyCheck(name));
    if (strips) {
      cleaning.put(STRIP_EMPTY, true);
      cleaning.put(PresenceOptions.OPTIONAL.name(), true);
    }
    Map<String, @Nullable Object> checks = new LinkedHashMap<>(all);
    checks.keySet().removeIf(name -> changes(String.valueOf(all.get(TYPE)), name));
    if (named != null) {
      // Copy the measuring options, or a bound would apply to the wrong unit or date part.
      typing.stream()
          .map(ExtensionFacts::options)
          .forEach(
              options ->
                  options.forEach(
                      (name, value) -> {
                        if (MEASURING.contains(name)
                            && ExtensionFacts.option(named, name) != null) {
                          checks.putIfAbsent(name, value);
                        }
                      }));
    }
    checks.put(RAW, true);
    Map<String, @Nullable Object> loading =
        only(name -> name.equals(load) || name.equals(SEVERITY) || name.equals(within));
    loading.put(TYPE, AnyType.TYPE.name());
    return new Parts(
        cleans ? enclosed(cleaning, around) : null,
        !staysWhole
                && all.keySet().stream()
                    .anyMatch(name -> ExtensionFacts.isCheck(name) || isWarning(name))
            ? enclosed(checks, around)
            : null,
        loading.containsKey(load) ? enclosed(loading, around) : null);
  }

  /** Returns a type that any schema of the value names and that has all these options. */
  private @Nullable Type<?> namedElsewhere(Set<String> options) {
    return typing.stream()
        .map(
            schema ->
                BuiltInTypes.BY_NAME.get(String.valueOf(ExtensionFacts.options(schema).get(TYPE))))
        .filter(
            type ->
                type != null
                    && options.stream().allMatch(name -> ExtensionFacts.option(type, name) != null))
        .findFirst()
        .orElse(null);
  }

  /** Excludes {@code kind}, and {@code values} with {@code ignoreCase}, which respell a string. */
  private boolean isOnlyCheck(String name) {
    boolean respells =
        name.equals(TextKind.OPTION.name())
            || (name.equals(StringType.VALUES.name())
                && written.containsKey(StringType.IGNORE_CASE.name()));
    return !respells && (ExtensionFacts.isCheck(name) || isWarning(name));
  }

  /** Whether an option changes the value. Options that only affect parsing stay in the checks. */
  private static boolean changes(String type, String name) {
    return Stream.ofNullable(BuiltInTypes.BY_NAME.get(type))
        .map(each -> ExtensionFacts.option(each, name))
        .anyMatch(
            option ->
                option != null
                    && option != StringType.ALLOW_CONTROLS
                    && Trait.changesValue(option));
  }

  private LoadedSchema enclosed(Map<String, @Nullable Object> options, List<Subschema> around) {
    for (Subschema each : around) {
      ExtensionFacts.options(each)
          .forEach(
              (name, value) -> {
                if (ENCLOSING.contains(name)) {
                  options.putIfAbsent(name, value);
                }
              });
      if (each.keyword("title").exists()) {
        options.putIfAbsent("title", each.keyword("title").data());
      }
    }
    return parse(options);
  }

  private Map<String, @Nullable Object> only(Predicate<String> byName) {
    Map<String, @Nullable Object> options = new LinkedHashMap<>(written);
    options.keySet().removeIf(byName.negate());
    return options;
  }

  private LoadedSchema parse(Map<String, @Nullable Object> data) {
    return translation.translator.parser.schema(data, argument.origin());
  }

  /** Adds the type that the contract implies. Returns false if it implies none. */
  private boolean complete(Map<String, @Nullable Object> options) {
    if (options.containsKey(STRIP_EMPTY)) {
      // A value that the cleaning empties is missing. The contract decides if that is allowed.
      options.put(PresenceOptions.OPTIONAL.name(), true);
    }
    if (options.containsKey(TYPE)) {
      return true;
    }
    String format = format();
    List<JsonKind> kinds =
        JsonKind.in(
            typing.stream()
                .mapToInt(facts::kinds)
                .reduce(~JsonKind.NULL.bit(), (some, more) -> some & more));
    if (kinds.size() != 1) {
      translation.mistake(
          argument,
          "these options need one type: give the schema a single \"type\", or name Sluice's type in "
              + NAME);
      return false;
    }
    Type<?> plain = typeOf(kinds.get(0));
    Type<?> type =
        plain == StringType.TYPE ? ofText(options, BY_FORMAT.getOrDefault(format, plain)) : plain;
    if (options.keySet().stream().noneMatch(ExtensionFacts::isCleaning)) {
      options.put(RAW, true);
    }
    if (type == StringType.TYPE) {
      options.putIfAbsent(StringType.ALLOW_CONTROLS.name(), true);
    } else if (type == DatetimeType.TYPE) {
      options.putIfAbsent(DatetimeType.INPUT_FORMAT.name(), "RFC3339");
      options.putIfAbsent(DatetimeType.PART.name(), format.equals("date") ? "date" : "datetime");
    }
    options.put(TYPE, type.name());
    return true;
  }

  private static Type<?> typeOf(JsonKind kind) {
    return switch (kind) {
      case PLAIN_INTEGER, INTEGER -> IntegerType.TYPE;
      case NUMBER -> FloatType.TYPE;
      case BOOLEAN -> BooleanType.TYPE;
      case STRING -> StringType.TYPE;
      case ARRAY -> ArrayType.TYPE;
      case OBJECT -> ObjectType.TYPE;
      case NULL -> AnyType.TYPE;
    };
  }

  /** Prefers the format's type for allow and deny, since it can match domains and ranges. */
  private static Type<?> ofText(Map<String, ?> options, Type<?> ofFormat) {
    Predicate<Type<?>> hasAll =
        type ->
            options.keySet().stream().allMatch(name -> ExtensionFacts.option(type, name) != null);
    return !hasAll.test(StringType.TYPE) || (hasList(options) && hasAll.test(ofFormat))
        ? ofFormat
        : StringType.TYPE;
  }

  private static boolean hasList(Map<String, ?> options) {
    return options.containsKey(CommonOptions.ALLOW.name())
        || options.containsKey(CommonOptions.DENY.name());
  }

  private String format() {
    return typing.stream()
        .flatMap(schema -> facts.arguments(schema, "format"))
        .map(name -> (String) name.data())
        .findFirst()
        .orElse("");
  }

  /** Removes the keys that nothing has checked or required. */
  private void removeUnknown() {
    Map<String, Draft> required = new TreeMap<>();
    facts
        .required(translation.schema)
        .forEach(
            name ->
                required.put(
                    name, Draft.json(argument).set(PresenceOptions.OPTIONAL, true, argument)));
    translation.otherObject().set(ObjectType.KEYS, required, argument);
    translation
        .own
        .set(JsonType.OTHER_KEYS, Translator.nothing(argument), argument)
        .set(JsonType.DROPS_OTHER_KEYS, true, argument);
  }
}
