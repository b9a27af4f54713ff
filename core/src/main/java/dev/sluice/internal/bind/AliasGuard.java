package dev.sluice.internal.bind;

import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a key that would bypass the checks: the schema checks a property under one name, and the
 * mapper also sets it from an alias, or from that name in another case.
 */
final class AliasGuard {
  private AliasGuard() {}

  /** Whether any property in or below a model has more than one spelling. */
  static boolean isNeeded(ClassModel model) {
    return model.reaches(
        each ->
            each.ignoresCase
                || each.properties.stream().anyMatch(property -> !property.aliases().isEmpty()));
  }

  /** Throws {@link MappingException} at the first key that would bypass the checks. */
  static void check(@Nullable Object value, SchemaPlace schema, @Nullable ClassModel target) {
    if (target == null || schema.nodes().isEmpty() || !Values.isContainer(value)) {
      return;
    }
    if (value instanceof List<?> list) {
      for (int index = 0; index < list.size(); index++) {
        checkAt(
            Integer.toString(index),
            list.get(index),
            schema,
            target.unwrapped().entry(list, index));
      }
    } else if (value != null) {
      checkObject(Values.asMap(value), schema, target.unwrapped());
    }
  }

  private static void checkObject(
      Map<String, @Nullable Object> object, SchemaPlace schema, ClassModel declared) {
    ClassModel target = declared.variantFor(object);
    Set<String> checked = schema.declared();
    object.forEach(
        (key, member) -> {
          PropertyModel property = checked.contains(key) ? null : target.property(key);
          String known = property == null ? null : schema.keyOf(property, target);
          if (known != null) {
            throw MappingException.unchecked(known).at(key);
          }
          checkAt(key, member, schema, target.member(key));
        });
  }

  private static void checkAt(
      String key, @Nullable Object member, SchemaPlace schema, @Nullable ClassModel target) {
    try {
      if (Values.isContainer(member)) {
        check(member, schema.at(key), target);
      }
    } catch (MappingException unchecked) {
      throw unchecked.at(key);
    }
  }
}
