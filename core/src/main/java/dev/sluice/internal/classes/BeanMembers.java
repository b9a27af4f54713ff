package dev.sluice.internal.classes;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.types.container.ObjectType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.util.NameTransformer;

/** Collects the keys of a class's schema. */
final class BeanMembers {
  private final Map<String, Object> keys = new LinkedHashMap<>();
  private final Map<String, Object> aliases = new LinkedHashMap<>();
  private final Map<String, Object> javaNames = new LinkedHashMap<>();

  void add(PropertyModel property, NameTransformer renaming, SchemaDraft schema) {
    String key = renaming.transform(property.name());
    keys.put(key, schema.data());
    property.aliases().forEach(alias -> aliases.putIfAbsent(renaming.transform(alias), key));
    if (!key.equals(property.javaName()) && !property.member().hasAnnotation(JsonProperty.class)) {
      javaNames.putIfAbsent(property.javaName(), key);
    }
  }

  SchemaDraft object(ClassModel model) {
    aliases.keySet().removeAll(keys.keySet());
    var draft =
        new SchemaDraft(ObjectType.TYPE)
            .with(ObjectType.BEAN_KEYS, javaNames)
            .with(ObjectType.RENAME, aliases)
            .with(ObjectType.KEYS, keys);
    return model.refusesUnknown()
        ? draft.with(
            ObjectType.ALLOWED_KEYS,
            model.ignoredKeys().isEmpty() ? (Object) true : List.copyOf(model.ignoredKeys()))
        : draft;
  }
}
