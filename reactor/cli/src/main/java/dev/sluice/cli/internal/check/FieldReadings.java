package dev.sluice.cli.internal.check;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the schema fields that use a lookup, so that the lookup file's cells can be converted in
 * the same way as those fields' values.
 */
final class FieldReadings {
  /** Options that concern presence, lookups or output, and not how a value is converted. */
  private static final Set<String> NO_READING =
      Set.of(
          "foundIn",
          "absentFrom",
          "loadFrom",
          "ownRow",
          "within",
          "optional",
          "default",
          "fallback",
          "severity",
          "raw",
          "format",
          "strict",
          "transform",
          "onObject",
          "key",
          "definitions");

  private final String lookup;
  private final Set<Map<String, Object>> readings = new LinkedHashSet<>();
  private final Set<Schema> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean hasUntyped;

  FieldReadings(String lookup, Schema schema) {
    this.lookup = lookup;
    visit(schema, Map.of());
  }

  /** Returns a schema for each way in which such a field reads a value, without its checks. */
  List<Schema> schemas() {
    return readings.stream().map(Schemas.loader()::fromData).toList();
  }

  /** Whether any field uses its value without conversion, as the fields of a JSON Schema do. */
  boolean hasUntyped() {
    return hasUntyped || readings.isEmpty();
  }

  private void visit(@Nullable Object argument, Map<?, ?> outer) {
    if (argument instanceof Map<?, ?> map) {
      map.values().forEach(each -> visit(each, outer));
    } else if (argument instanceof List<?> list) {
      list.forEach(each -> visit(each, outer));
    } else if (argument instanceof Schema schema && seen.add(schema)) {
      Map<?, ?> definitions = inScope(schema, outer);
      if (Stream.of("foundIn", "absentFrom").map(schema.options()::get).anyMatch(lookup::equals)) {
        readings.addAll(of(schema, definitions));
      }
      visit(schema.options(), definitions);
    }
  }

  private static Map<?, ?> inScope(Schema schema, Map<?, ?> outer) {
    Map<Object, Object> definitions = new HashMap<>(outer);
    if (schema.options().get("definitions") instanceof Map<?, ?> own) {
      definitions.putAll(own);
    }
    return definitions;
  }

  private List<Map<String, Object>> of(Schema field, Map<?, ?> outer) {
    Type<?> type = field.type();
    Map<?, ?> definitions = inScope(field, outer);
    if (type == ArrayType.TYPE || type == ObjectType.TYPE) {
      throw new CommandException(
          "--lookup "
              + lookup
              + " has single values, but a list or an object asks it; put the option on its entries or a key");
    } else if (type == AnyType.TYPE || type == JsonType.TYPE) {
      hasUntyped = true;
      return List.of();
    } else if (!List.of(LogicTypes.AND, LogicTypes.OR, LogicTypes.IF, LogicTypes.REF)
        .contains(type)) {
      return List.of(withoutChecks(field));
    }
    List<Map<String, Object>> inner =
        Stream.of("ref", "and", "or", "then", "else")
            .map(field.options()::get)
            .flatMap(
                each ->
                    each instanceof List<?> list
                        ? list.stream()
                        : Stream.ofNullable(
                            each instanceof String name ? definitions.get(name) : each))
            .filter(Schema.class::isInstance)
            .flatMap(each -> of((Schema) each, definitions).stream())
            .toList();
    return type == LogicTypes.AND && inner.size() > 1
        ? List.of(Map.of("type", "and", "and", inner))
        : inner;
  }

  private static Map<String, Object> withoutChecks(Schema field) {
    Map<String, Object> reading = new LinkedHashMap<>(field.toData());
    for (Option<?, ?> option : field.type().options()) {
      if (NO_READING.contains(option.name())
          || Trait.ANNOTATION.isOn(option)
          || (Trait.onlyChecks(option) && !Trait.changesValue(option))
          || Literals.holdsReference(field.options().get(option.name()))) {
        option.names().forEach(reading::remove);
      }
    }
    return reading;
  }
}
