package dev.sluice.cli.internal.check;

import dev.sluice.Schema;
import dev.sluice.Schemas;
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
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the fields that ask a lookup, to read its cells as they read their values. */
final class FieldReadings {
  /** With these, a value is missing, is asked about or is written, and not read. */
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
          "key");

  private static final Set<Type<?>> WITHOUT_READING =
      Set.of(
          AnyType.TYPE,
          JsonType.TYPE,
          ObjectType.TYPE,
          ArrayType.TYPE,
          LogicTypes.AND,
          LogicTypes.OR,
          LogicTypes.IF,
          LogicTypes.REF);

  private final String lookup;
  private final Set<Map<String, Object>> readings = new LinkedHashSet<>();
  private final Set<Schema> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean hasUntyped;

  FieldReadings(String lookup, Schema schema) {
    this.lookup = lookup;
    visit(schema);
  }

  /** Returns a schema for each way in which such a field reads a value, without its checks. */
  List<Schema> schemas() {
    return readings.stream().map(Schemas.loader()::fromData).toList();
  }

  /** Whether a field takes a value of any type, or gets it from another schema. */
  boolean hasUntyped() {
    return hasUntyped || readings.isEmpty();
  }

  private void visit(@Nullable Object argument) {
    if (argument instanceof Map<?, ?> map) {
      map.values().forEach(this::visit);
    } else if (argument instanceof List<?> list) {
      list.forEach(this::visit);
    } else if (argument instanceof Schema schema && seen.add(schema)) {
      if (Stream.of("foundIn", "absentFrom").map(schema.options()::get).anyMatch(lookup::equals)) {
        add(schema);
      }
      visit(schema.options());
    }
  }

  private void add(Schema field) {
    if (WITHOUT_READING.contains(field.type())) {
      hasUntyped = true;
      return;
    }
    Map<String, Object> reading = new LinkedHashMap<>(field.toData());
    for (Option<?, ?> option : field.type().options()) {
      if (NO_READING.contains(option.name())
          || Trait.ANNOTATION.isOn(option)
          || (Trait.onlyChecks(option) && !Trait.changesValue(option))
          || Literals.holdsReference(field.options().get(option.name()))) {
        option.names().forEach(reading::remove);
      }
    }
    readings.add(reading);
  }
}
