package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.KeyRelations;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.spi.Option;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.jsontype.TypeDeserializer;

/** The schemas of polymorphic types, whose subtype is selected by a tag. */
final class VariantSchemas {

  private VariantSchemas() {}

  /** Requires {@link ClassModel#hasTaggedVariants}. */
  static SchemaDraft of(ClassModel model, Function<ClassModel, SchemaDraft> beans) {
    return model.isWrapper() ? wrapped(model, beans) : withDefault(model, beans);
  }

  private static SchemaDraft withDefault(
      ClassModel model, Function<ClassModel, SchemaDraft> beans) {
    TypeDeserializer tagging = requireNonNull(model.tagging());
    String key = tagging.getPropertyName();
    List<Map<String, Object>> alternatives =
        model.variants().entrySet().stream()
            .map(variant -> tagged(beans.apply(variant.getValue()), key, List.of(variant.getKey())))
            .toList();
    SchemaDraft byTag =
        new SchemaDraft(LogicTypes.OR)
            .with(LogicTypes.DISCRIMINATOR, key)
            .with(LogicTypes.ALTERNATIVES, alternatives);
    ClassModel fallback = model.defaultVariant();
    return fallback == null
        ? byTag
        : new SchemaDraft(LogicTypes.IF)
            .with(
                LogicTypes.CONDITION,
                tagged(new SchemaDraft(ObjectType.TYPE), key, model.variants().keySet()))
            .with(LogicTypes.THEN, byTag.data())
            .with(LogicTypes.ELSE, admittingKey(beans.apply(fallback), key).data());
  }

  private static Map<String, Object> tagged(
      SchemaDraft object, String key, Collection<String> tags) {
    Map<String, @Nullable Object> keys = new LinkedHashMap<>();
    keys.put(key, null);
    keys.putAll(Values.asMap(requireNonNullElse(object.get(ObjectType.KEYS), Map.of())));
    // The tag may also be a property, with constraints of its own.
    SchemaDraft tag = LeafSchemas.text();
    if (keys.get(key) instanceof Map<?, ?> property
        && StringType.TYPE.name().equals(property.get("type"))) {
      Values.asMap(property)
          .forEach((name, argument) -> tag.options.put(name, requireNonNull(argument)));
      Stream.of(PresenceOptions.OPTIONAL, PresenceOptions.NULLABLE, ClassOptions.READ_AS)
          .map(Option::name)
          .forEach(tag.options::remove);
    }
    keys.put(
        key, tag.with(StringType.VALUES, tags.stream().map(RefWriter::escape).toList()).data());
    return object.with(ObjectType.KEYS, keys).data();
  }

  private static SchemaDraft admittingKey(SchemaDraft object, String key) {
    Object allowed = object.get(ObjectType.ALLOWED_KEYS);
    return allowed == null
        ? object
        : object.with(
            ObjectType.ALLOWED_KEYS,
            Stream.concat(
                    allowed instanceof List<?> others ? others.stream() : Stream.empty(),
                    Stream.of(key))
                .toList());
  }

  private static SchemaDraft wrapped(ClassModel model, Function<ClassModel, SchemaDraft> beans) {
    Map<String, Object> keys = new LinkedHashMap<>();
    model
        .variants()
        .forEach(
            (tag, variant) -> keys.put(tag, beans.apply(variant).admitting(true, false).data()));
    return new SchemaDraft(ObjectType.TYPE)
        .with(ObjectType.KEYS, keys)
        .with(ObjectType.ALLOWED_KEYS)
        .with(KeyRelations.EXACTLY_ONE, List.copyOf(keys.keySet()));
  }
}
