package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.DurationDeserializer;
import dev.sluice.internal.data.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.AnnotationIntrospector;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyMetadata;
import tools.jackson.databind.deser.CreatorProperty;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.deser.impl.MethodProperty;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.StdValueInstantiator;
import tools.jackson.databind.introspect.AnnotatedConstructor;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * The allow-list of standard deserializers, which store exactly what they read. It inspects the
 * deserializers that the mapper really uses, so anything that a module, a mix-in or a later Jackson
 * adds is excluded.
 */
final class StockReading {
  /**
   * The features that may differ from their defaults: they refuse more, or concern single values.
   */
  private static final Pattern HARMLESS_FEATURES =
      Pattern.compile(
          "FAIL_ON_.*|USE_BIG_.*|USE_LONG_FOR_INTS|SORT_.*|EAGER_.*|WRAP_EXCEPTIONS|ALLOW_COERCION_OF_SCALARS|DEFAULT_VIEW_INCLUSION"
              + "|DETECT_PARAMETER_NAMES|ACCEPT_(FLOAT_AS_INT|SINGLE_VALUE_AS_ARRAY|CASE_INSENSITIVE_ENUMS)");

  private static final Pattern STOCK_CODE =
      Pattern.compile(
          "tools\\.jackson\\.databind\\.(deser\\.jdk|deser\\.jackson|ext\\.javatime|ext\\.jdk8|jsontype\\.impl)\\..*");

  /** The containers that keep each entry. A sorted set may treat two entries as equal. */
  private static final Set<Class<?>> CONTAINERS =
      Set.of(
          Collection.class,
          List.class,
          ArrayList.class,
          Set.class,
          HashSet.class,
          LinkedHashSet.class,
          Map.class,
          HashMap.class,
          LinkedHashMap.class,
          Optional.class);

  private StockReading() {}

  /** Looks at one model, and not at those inside it. */
  static boolean serves(ClassModel model) {
    DeserializationContext context = model.mapping.mapper()._deserializationContext();
    DeserializationConfig config = context.getConfig();
    return isHarmless(config)
        && (model.place == null || isStored(model.place, config))
        && switch (model.kind) {
          case BEAN -> isStockBean(model, config);
          case VARIANTS -> isStockChoice(model);
          case LIST, MAP, OPTIONAL -> isStockContainer(model, context);
          case SCALAR, OTHER ->
              isStock(model.deserializer)
                  && (Bean.isPlatform(model.rawType())
                      || model.rawType().isEnum()
                      || JsonNode.class.isAssignableFrom(model.rawType()));
        };
  }

  private static boolean isHarmless(DeserializationConfig config) {
    return config.getProblemHandlers() == null
        && !config.useRootWrapping()
        && Stream.of(DeserializationFeature.values())
            .allMatch(each -> config.isEnabled(each) == each.enabledByDefault() || isHarmless(each))
        && Stream.of(MapperFeature.values())
            .allMatch(
                each -> config.isEnabled(each) == each.enabledByDefault() || isHarmless(each));
  }

  private static boolean isHarmless(Enum<?> feature) {
    return HARMLESS_FEATURES.matcher(feature.name()).matches();
  }

  static boolean isStock(@Nullable Object part) {
    return part == null
        || part instanceof DurationDeserializer
        || STOCK_CODE.matcher(part.getClass().getName()).matches();
  }

  private static boolean isStored(BeanProperty property, DeserializationConfig config) {
    PropertyMetadata reading = property.getMetadata();
    AnnotationIntrospector annotations = config.getAnnotationIntrospector();
    return keepsAllKeys(
            annotations.findPropertyIgnoralByName(config, property.getMember()),
            annotations.findPropertyInclusionByName(config, property.getMember()))
        && reading.getMergeInfo() == null
        && reading.getValueNulls() == null
        && reading.getContentNulls() == null
        && annotations.findDeserializationContentConverter(config, property.getMember()) == null
        && annotations.findInjectableValue(config, property.getMember()) == null;
  }

  private static boolean keepsAllKeys(
      JsonIgnoreProperties.@Nullable Value ignorals,
      JsonIncludeProperties.@Nullable Value inclusions) {
    return (ignorals == null || ignorals.getIgnored().isEmpty())
        && (inclusions == null || inclusions.getIncluded() == null);
  }

  private static boolean keepsAllKeysOfMaps(DeserializationConfig config) {
    return Stream.<Class<?>>of(Map.class, HashMap.class, LinkedHashMap.class)
        .allMatch(
            map ->
                config.findMixInClassFor(map) == null
                    && keepsAllKeys(config.getDefaultPropertyIgnorals(map), null));
  }

  private static boolean isStockBean(ClassModel model, DeserializationConfig config) {
    if (!(model.deserializer instanceof BeanDeserializer bean)
        || bean.getClass() != BeanDeserializer.class
        || bean.getValueInstantiator().getClass() != StdValueInstantiator.class
        || !model.type.equals(model.declaredType())
        || model.ignoresCase
        || model.takesAnyKey) {
      return false;
    }
    ValueInstantiator creator = bean.getValueInstantiator();
    boolean takesArguments = creator.canCreateFromObjectWith() && !model.properties.isEmpty();
    Class<?> storing = takesArguments ? CreatorProperty.class : MethodProperty.class;
    List<SettableBeanProperty> settables = new ArrayList<>();
    bean.properties().forEachRemaining(settables::add);
    return !creator.canCreateUsingDelegate()
        && !creator.canCreateUsingArrayDelegate()
        && (takesArguments || !creator.canCreateFromObjectWith())
        && (takesArguments ? creator.getWithArgsCreator() : creator.getDefaultCreator())
            instanceof AnnotatedConstructor
        && settables.stream()
            .allMatch(
                each ->
                    each.getClass() == storing
                        && (model.byKey.containsKey(each.getName())
                            || model.isHidden(each.getName())))
        && model.properties.stream().allMatch(each -> each.unwrapping() == null)
        && !hasInjections(model, config);
  }

  private static boolean hasInjections(ClassModel model, DeserializationConfig config) {
    ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
    return !Values.isEmpty(
        introspector
            .introspectForDeserialization(
                model.type, introspector.introspectClassAnnotations(model.type))
            .findInjectables());
  }

  /** Excludes variants with a property named like the tag, which the mapper may set or not. */
  private static boolean isStockChoice(ClassModel model) {
    TypeDeserializer tagging = requireNonNull(model.tagging);
    String tag = String.valueOf(tagging.getPropertyName());
    return isStock(tagging)
        && isStock(tagging.getTypeIdResolver())
        && Stream.concat(model.variants.values().stream(), Stream.ofNullable(model.defaultVariant))
            .allMatch(variant -> variant.property(tag) == null);
  }

  private static boolean isStockContainer(ClassModel model, DeserializationContext context) {
    JavaType type = model.type;
    if (!isStock(model.deserializer)
        || !(type.isArrayType() || CONTAINERS.contains(model.rawType()))) {
      return false;
    }
    if (!(model.deserializer instanceof ContainerDeserializerBase<?> container)) {
      return true;
    }

    return (type.isArrayType() || CONTAINERS.contains(container.getValueType().getRawClass()))
        && (model.kind != ClassModel.Kind.MAP
            || (type.getKeyType().getValueHandler() == null
                && keepsAllKeysOfMaps(context.getConfig())
                && isStock(context.findKeyDeserializer(type.getKeyType(), null))));
  }
}
