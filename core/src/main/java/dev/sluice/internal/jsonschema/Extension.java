package dev.sluice.internal.jsonschema;

import dev.sluice.Ref;
import dev.sluice.Schema;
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

  /** The contract has keywords of its own for these. */
  private static final List<Option<?, ?>> REFUSED =
      List.of(PresenceOptions.NULLABLE, CommonOptions.DEFINITIONS, CommonOptions.KEY);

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
    Map<String, @Nullable Object> written = Values.asMap(argument.data());
    REFUSED.stream()
        .filter(option -> written.containsKey(option.name()))
        .forEach(
            option ->
                translation.mistake(
                    argument.at(option.name()),
                    NAME + " cannot have " + option + "; say it with the standard's keywords"));
    boolean isTyped =
        written.keySet().stream().anyMatch(name -> option(AnyType.TYPE, name) == null);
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
    if (isTyped && (typed.containsKey(TYPE) || complete(typed))) {
      translation.own.set(JsonType.ALSO, withKeys(parse(typed)), argument);
    }
  }

  private LoadedSchema parse(Map<String, @Nullable Object> data) {
    return translation.translator.parser.schema(data, argument.origin());
  }

  /** Adds the type that the contract implies. Returns false if it implies none. */
  private boolean complete(Map<String, @Nullable Object> options) {
    String format =
        facts
            .arguments(translation.schema, "format")
            .map(name -> (String) name.data())
            .findFirst()
            .orElse("");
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
        plain == StringType.TYPE
                && !options.keySet().stream().allMatch(name -> option(plain, name) != null)
            ? BY_FORMAT.getOrDefault(format, plain)
            : plain;
    if (options.keySet().stream().allMatch(name -> onlyChecks(option(type, name)))) {
      options.put(CommonOptions.RAW.name(), true);
    }
    if (type == StringType.TYPE) {
      options.putIfAbsent(StringType.ALLOW_CONTROLS.name(), true);
    } else if (type == DatetimeType.TYPE && format.equals("date")) {
      options.putIfAbsent("part", "date");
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

  /** Tells an object which keys the contract knows, so that it does not take them for unknown. */
  private Object withKeys(LoadedSchema schema) {
    if (schema.type() != ObjectType.TYPE) {
      return schema;
    }
    var object = new Draft(ObjectType.TYPE, argument);
    object.addAll(schema);
    Map<Object, Object> keys = new LinkedHashMap<>();
    for (Subschema each : facts.inPlace(translation.schema)) {
      each.keyword("properties")
          .members()
          .forEach(
              (name, property) ->
                  keys.put(
                      name, Draft.json(property).set(PresenceOptions.OPTIONAL, true, property)));
      each.keyword("patternProperties")
          .members()
          .forEach(
              (pattern, property) ->
                  object.add(
                      ObjectType.ENTRIES,
                      Draft.json(property)
                          .set(
                              CommonOptions.KEY,
                              ValueKeywords.regex(translation, pattern, property).toString(),
                              property),
                      property));
      if (each.keyword("additionalProperties").data() instanceof Map) {
        object.add(ObjectType.ENTRIES, Draft.json(each), each);
      }
    }
    Object own = object.get(ObjectType.KEYS);
    if (own instanceof Map<?, ?> more) {
      keys.putAll(more);
    }
    if (schema.options().get(ObjectType.ENTRIES.name()) instanceof Schema || own instanceof Ref) {
      return schema;
    }
    return object.set(ObjectType.KEYS, keys, argument);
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
