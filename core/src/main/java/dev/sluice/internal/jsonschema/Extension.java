package dev.sluice.internal.jsonschema;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.files.LoadedSchema;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.CommonOptions;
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
import dev.sluice.internal.types.scalar.UrlType;
import dev.sluice.internal.types.scalar.UuidType;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keyword {@code x-sluice}, which holds options of Sluice's own. Those of one type make a
 * schema of that type, which gets the value once the standard's keywords have passed it. Unless one
 * of them asks for a change, the value stays as it came.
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

  /**
   * The contract has keywords of its own for some of these. The others reshape a value, which would
   * go round its checks.
   */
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

  private final Translation translation;
  private final Subschema argument;
  private final SchemaFacts facts;

  private Extension(Translation translation, Subschema argument) {
    this.translation = translation;
    this.argument = argument;
    this.facts = translation.translator.facts;
  }

  static void apply(Translation translation, Subschema argument) {
    new Extension(translation, argument).apply();
  }

  private void apply() {
    Map<String, @Nullable Object> written = new LinkedHashMap<>(Values.asMap(argument.data()));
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
    if (written.get(REMOVE_UNKNOWN) instanceof Boolean removes) {
      written.remove(REMOVE_UNKNOWN);
      if (removes) {
        removeUnknown();
      }
    } else if (written.containsKey(REMOVE_UNKNOWN)) {
      translation.mistake(
          argument.at(REMOVE_UNKNOWN), REMOVE_UNKNOWN + " must be true or false here");
    }
    boolean isTyped =
        written.keySet().stream().anyMatch(name -> option(AnyType.TYPE, name) == null)
            || (hasList(written) && BY_FORMAT.containsKey(format()));
    Map<String, @Nullable Object> shared = new LinkedHashMap<>(Map.of(TYPE, AnyType.TYPE.name()));
    Map<String, @Nullable Object> typed = new LinkedHashMap<>();
    written.forEach(
        (name, value) -> {
          Option<?, ?> option = option(AnyType.TYPE, name);
          // A list or a lookup has to see the value as its type reads it.
          (option == null || (isTyped && Trait.onlyChecks(option)) ? typed : shared)
              .put(name, value);
        });
    translation.own.addAll(parse(shared));
    if (isTyped && shared.containsKey("stripEmpty")) {
      // What the cleaning empties is missing, and the contract says whether it may be.
      typed.put("stripEmpty", shared.get("stripEmpty"));
      typed.put("optional", true);
    }
    if (isTyped && (typed.containsKey(TYPE) || complete(typed))) {
      translation.own.set(JsonType.ALSO, parse(typed), argument);
    }
  }

  private LoadedSchema parse(Map<String, @Nullable Object> data) {
    return translation.translator.parser.schema(data, argument.origin());
  }

  /** Adds the type that the contract implies. Returns false if it implies none. */
  private boolean complete(Map<String, @Nullable Object> options) {
    String format = format();
    List<JsonKind> kinds = JsonKind.in(facts.kinds(translation.schema) & ~JsonKind.NULL.bit());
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
    if (options.keySet().stream().allMatch(name -> onlyChecks(option(type, name)))) {
      options.put(CommonOptions.RAW.name(), true);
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

  /**
   * The lists of an address know domains and ranges, which those of a plain text would never match.
   */
  private static Type<?> ofText(Map<String, ?> options, Type<?> ofFormat) {
    Predicate<Type<?>> hasAll =
        type -> options.keySet().stream().allMatch(name -> option(type, name) != null);
    return !hasAll.test(StringType.TYPE) || (hasList(options) && hasAll.test(ofFormat))
        ? ofFormat
        : StringType.TYPE;
  }

  private static boolean hasList(Map<String, ?> options) {
    return options.containsKey(CommonOptions.ALLOW.name())
        || options.containsKey(CommonOptions.DENY.name());
  }

  private String format() {
    return facts
        .arguments(translation.schema, "format")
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

  private static @Nullable Option<?, ?> option(Type<?> type, String name) {
    return type.options().stream()
        .filter(option -> option.names().contains(name))
        .findFirst()
        .orElse(null);
  }

  private static boolean onlyChecks(@Nullable Option<?, ?> option) {
    return option != null && Trait.onlyChecks(option) && !Trait.changesValue(option);
  }
}
