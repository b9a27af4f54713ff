package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.internal.bind.ClassModel.Kind;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Nullables;
import dev.sluice.internal.data.ValueReaders;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanAsArrayBuilderDeserializer;
import tools.jackson.databind.deser.bean.BeanAsArrayDeserializer;
import tools.jackson.databind.deser.bean.BeanDeserializerBase;
import tools.jackson.databind.deser.bean.BuilderBasedDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.deser.std.ReferenceTypeDeserializer;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;
import tools.jackson.databind.jsontype.NamedType;
import tools.jackson.databind.jsontype.SubtypeResolver;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.util.NameTransformer;

/**
 * Makes the models of a type and of all that it holds. It asks the mapper's own deserializers, so
 * naming strategies, mix-ins, builders and modules count as they do in binding.
 */
public final class ClassModels {
  /** Annotations on a property can change how its type is read. */
  private record Place(JavaType type, @Nullable AnnotatedMember member, boolean isTagged) {}

  private final Mapping mapping;
  private final DeserializationContext context;
  private final DeserializationConfig config;
  private final Map<Place, ClassModel> known = new HashMap<>();

  private ClassModels(Mapping mapping) {
    this.mapping = mapping;
    this.context = mapping.mapper()._deserializationContext();
    this.config = context.getConfig();
  }

  /**
   * Returns the model of a type.
   *
   * @throws IllegalArgumentException if the mapper cannot read the type at all
   */
  public static ClassModel of(Type type, Mapping mapping) {
    var models = new ClassModels(mapping);
    try {
      ClassModel root = models.inner(mapping.mapper().constructType(type), null);
      models.installFastPaths();
      return root;
    } catch (JacksonException unreadable) {
      throw new IllegalArgumentException(
          "The mapper cannot read " + type.getTypeName() + ": " + unreadable.getOriginalMessage(),
          unreadable);
    }
  }

  /** Like {@link #of}, for a whole document, which the mapper may expect under a root name. */
  public static ClassModel ofDocument(Type type, Mapping mapping) {
    ClassModel inner = of(type, mapping);
    DeserializationContext context = mapping.mapper()._deserializationContext();
    if (!context.getConfig().useRootWrapping()) {
      return inner;
    }
    var wrapper = new ClassModel(inner.declaredType(), inner.type, mapping, inner.deserializer);
    wrapper.kind = Kind.VARIANTS;
    wrapper.wrapsRoot = true;
    wrapper.variants.put(context.findRootName(inner.declaredType()).getSimpleName(), inner);
    return wrapper;
  }

  /** Sets up the fast paths. Runs last, since the models of a recursive class need each other. */
  private void installFastPaths() {
    Set<ClassModel> unusual =
        known.values().stream()
            .filter(model -> !model.isStock() || !model.hidden.isEmpty())
            .collect(Collectors.toSet());
    for (ClassModel model : known.values()) {
      model.isStockThroughout = !model.reaches(unusual::contains);
      if (model.isStockThroughout) {
        model.plainScalar = PlainScalars.of(model);
        model.builder = StockBuilder.of(model);
      }
    }
  }

  /** Returns the model of a root or of a container's content. */
  private ClassModel inner(JavaType type, @Nullable BeanProperty property) {
    return inner(type, property, null);
  }

  @SuppressWarnings("unchecked") // Jackson hangs a contentUsing deserializer on the type, untyped.
  private ClassModel inner(
      JavaType type, @Nullable BeanProperty property, @Nullable ValueDeserializer<Object> inUse) {
    Object own = inUse == null ? type.getValueHandler() : inUse;
    return model(
        type,
        property,
        () ->
            own == null
                ? context.findContextualValueDeserializer(type, property)
                : (ValueDeserializer<Object>) own,
        type.getTypeHandler() instanceof TypeDeserializer given
            ? given
            : context.findTypeDeserializer(type));
  }

  private ClassModel model(
      JavaType type,
      @Nullable BeanProperty property,
      Supplier<ValueDeserializer<Object>> deserializer,
      @Nullable TypeDeserializer tagging) {
    var place = new Place(type, property == null ? null : property.getMember(), tagging != null);
    ClassModel model = known.get(place);
    if (model == null) {
      if (type.getRawClass().getName().startsWith("com.fasterxml.jackson.databind.")) {
        throw new IllegalArgumentException(
            type.toCanonical() + " is a class of Jackson 2; use that of tools.jackson.databind");
      }
      ValueDeserializer<Object> reading = deserializer.get();
      model = new ClassModel(type, tagging == null ? built(type, reading) : type, mapping, reading);
      model.place = property;
      known.put(place, model);
      if (tagging == null) {
        fill(model, property);
      } else {
        addVariants(model, property, tagging);
      }
    }
    return model;
  }

  /** Returns the subtype that the mapper or an annotation substitutes, or the declared type. */
  private static JavaType built(JavaType declared, ValueDeserializer<?> reading) {
    return reading instanceof BeanDeserializerBase bean
            && bean.getValueType().isTypeOrSubTypeOf(declared.getRawClass())
        ? bean.getValueType()
        : declared;
  }

  private void fill(ClassModel model, @Nullable BeanProperty property) {
    JavaType type = model.type;
    ValueDeserializer<?> reading = model.deserializer;
    while (reading instanceof DelegatingDeserializer decorator) {
      reading = decorator.getDelegatee();
    }
    String origin = reading.getClass().getName();
    if (reading instanceof BeanDeserializerBase bean) {
      fillBean(model, bean);
    } else if (reading instanceof ReferenceTypeDeserializer<?>) {
      model.kind = Kind.OPTIONAL;
      model.content = inner(type.getContentType(), property);
    } else if (origin.startsWith("tools.jackson.databind.deser.jdk.")) {
      boolean holds =
          type.isContainerType()
              && !type.hasRawClass(byte[].class)
              && !type.hasRawClass(char[].class);
      model.kind = !holds ? Kind.SCALAR : type.isMapLikeType() ? Kind.MAP : Kind.LIST;
      // The container's own deserializer knows of a converter for its entries.
      ValueDeserializer<Object> ofEntries =
          reading instanceof ContainerDeserializerBase<?> container
              ? container.getContentDeserializer()
              : null;
      model.content = holds ? inner(type.getContentType(), property, ofEntries) : null;
      model.takesSingleValue =
          model.kind == Kind.LIST
              && requireNonNullElse(
                  format(model, property)
                      .getFeature(JsonFormat.Feature.ACCEPT_SINGLE_VALUE_AS_ARRAY),
                  config.isEnabled(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY));
    } else if (origin.startsWith("tools.jackson.databind.ext.javatime.")) {
      model.hasPattern = format(model, property).hasPattern();
    }
  }

  private JsonFormat.Value format(ClassModel model, @Nullable BeanProperty property) {
    return property == null
        ? config.getDefaultPropertyFormat(model.rawType())
        : property.findPropertyFormat(config, model.rawType());
  }

  private void fillBean(ClassModel model, BeanDeserializerBase bean) {
    if (ValueReaders.isNoBean(model.rawType())) {
      throw new IllegalArgumentException(
          model.rawType().getName()
              + " is generated by Avro or Protobuf, and the mapper cannot set its fields; take the event itself, or a class of your own");
    }
    ValueInstantiator creator = bean.getValueInstantiator();
    BeanDescription description = describe(model.type, bean);
    if ((!creator.canCreateUsingDefault() && !creator.canCreateFromObjectWith())
        || !description.getPotentialCreators().getExplicitDelegating().isEmpty()) {
      JavaType delegate =
          creator.canCreateUsingDelegate()
              ? creator.getDelegateType(config)
              : creator.getArrayDelegateType(config);
      model.content = delegate == null ? null : inner(delegate, null);
      return;
    } else if (bean instanceof BeanAsArrayDeserializer
        || bean instanceof BeanAsArrayBuilderDeserializer) {
      return;
    } else if (bean.getObjectIdReader(context) != null) {
      model.standsAlone = false;
      return;
    }
    model.kind = Kind.BEAN;
    model.ignoresCase = bean.isCaseInsensitive();

    model.takesAnyKey = hasAnySetter(description, creator);
    for (BeanPropertyDefinition definition : description.findProperties()) {
      PropertyModel property = property(definition, bean);
      if (property == null) {
        model.ignoredKeys.add(definition.getName());
        if (isHidden(bean.findProperty(definition.getFullName()))) {
          model.hidden.put(definition.getName(), definition.getInternalName());
        }
      } else {
        add(property, model);
      }
    }
    Constructor<?> plain = PlainRecords.constructor(model.rawType());
    model.constructor =
        plain != null
                && plain.getParameterCount() == model.properties.size()
                && model.properties.stream()
                    .allMatch(each -> each.isArgument() && !Nullables.is(each.value().rawType()))
            ? plain
            : null;
    if (model.constructor != null) {
      model.parameters =
          model.properties.stream()
              .sorted(
                  Comparator.comparingInt(
                      property -> ((AnnotatedParameter) property.member()).getIndex()))
              .toArray(PropertyModel[]::new);
    }
    var ignorals = config.getDefaultPropertyIgnorals(model.rawType(), description.getClassInfo());
    model.ignoredKeys.addAll(description.getIgnoredPropertyNames());
    model.ignoredKeys.addAll(ignorals == null ? Set.of() : ignorals.getIgnored());
    model.refusesUnknown =
        config.isEnabled(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            && !model.takesAnyKey
            && (ignorals == null || !ignorals.getIgnoreUnknown());
  }

  /** The deserializer exposes this only since Jackson 3.1. */
  private boolean hasAnySetter(BeanDescription description, ValueInstantiator creator) {
    SettableBeanProperty[] arguments = creator.getFromObjectArguments(config);
    return description.findAnySetterAccessor() != null
        || (arguments != null
            && Stream.of(arguments)
                .map(
                    argument ->
                        config
                            .getAnnotationIntrospector()
                            .hasAnySetter(config, argument.getMember()))
                .anyMatch(Boolean.TRUE::equals));
  }

  private BeanDescription describe(JavaType type, BeanDeserializerBase bean) {
    ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
    BeanDescription value =
        introspector.introspectForDeserialization(
            type, introspector.introspectClassAnnotations(type));
    Class<?> builder =
        config.getAnnotationIntrospector().findPOJOBuilder(config, value.getClassInfo());
    return builder == null || !(bean instanceof BuilderBasedDeserializer)
        ? value
        : introspector.introspectForDeserializationWithBuilder(
            config.constructType(builder), value);
  }

  /** Returns null for a property that JSON cannot set. */
  private @Nullable PropertyModel property(
      BeanPropertyDefinition definition, BeanDeserializerBase bean) {
    AnnotatedMember member = definition.getMutator();
    NameTransformer unwrapping =
        member == null
            ? null
            : config.getAnnotationIntrospector().findUnwrappingNameTransformer(config, member);
    if (member != null && unwrapping != null) {
      return new PropertyModel(
          definition.getName(),
          List.of(),
          definition.getInternalName(),
          member,
          inner(definition.getPrimaryType(), null),
          unwrapping);
    }
    SettableBeanProperty settable = bean.findProperty(definition.getFullName());
    if (settable == null
        || settable.isIgnorable()
        || settable.isInjectionOnly()
        || isNoKey(definition, settable.getMember())
        || isHidden(settable)) {
      return null;
    }
    ClassModel value =
        model(
            settable.getType(),
            settable,
            () ->
                requireNonNullElseGet(
                    settable.getValueDeserializer(),
                    () -> context.findContextualValueDeserializer(settable.getType(), settable)),
            settable.getValueTypeDeserializer());
    List<String> aliases =
        settable.findAliases(config).stream()
            .map(PropertyName::getSimpleName)
            .filter(alias -> !alias.equals(settable.getName()))
            .toList();
    return new PropertyModel(
        settable.getName(),
        aliases,
        definition.getInternalName(),
        settable.getMember(),
        value,
        null);
  }

  /** Whether a property is an any-setter or a back reference, and so has no key of its own. */
  private boolean isNoKey(BeanPropertyDefinition definition, AnnotatedMember member) {
    var reference = definition.findReferenceType();
    return (reference != null && reference.isBackReference())
        || Boolean.TRUE.equals(config.getAnnotationIntrospector().hasAnySetter(config, member));
  }

  private boolean isHidden(@Nullable SettableBeanProperty property) {
    Class<?> view = mapping.view() != null ? mapping.view() : config.getActiveView();
    return property != null && view != null && !property.visibleInView(view);
  }

  private static void add(PropertyModel property, ClassModel owner) {
    owner.properties.add(property);
    NameTransformer unwrapping = property.unwrapping();
    List<PropertyModel> keyed =
        unwrapping == null
            ? List.of(property)
            : property.value().keyed().stream().map(inner -> inner.renamed(unwrapping)).toList();
    for (PropertyModel each : keyed) {
      each.spellings()
          .forEach(
              key ->
                  owner.byKey.putIfAbsent(
                      owner.ignoresCase ? key.toLowerCase(Locale.ROOT) : key, each));
    }
  }

  private void addVariants(
      ClassModel model, @Nullable BeanProperty property, TypeDeserializer tagging) {
    model.kind = Kind.VARIANTS;
    model.tagging = tagging;
    TypeIdResolver tags = tagging.getTypeIdResolver();
    AnnotatedMember member = property == null ? null : property.getMember();
    for (NamedType subtype : subtypes(model.type, member)) {
      Class<?> raw = subtype.getType();
      if (model.rawType().isAssignableFrom(raw) && !Modifier.isAbstract(raw.getModifiers())) {

        String tag =
            subtype.hasName() && tags.getMechanism() != JsonTypeInfo.Id.CLASS
                ? subtype.getName()
                : tags.idFromValueAndType(context, null, raw);
        model.variants.put(requireNonNullElse(tag, raw.getName()), variant(model, raw, property));
      }
    }
    Class<?> fallback = tagging.getDefaultImpl();
    if (fallback != null && model.rawType().isAssignableFrom(fallback)) {
      model.defaultVariant = variant(model, fallback, property);
    }
  }

  private Collection<NamedType> subtypes(JavaType type, @Nullable AnnotatedMember member) {
    SubtypeResolver resolver = config.getSubtypeResolver();
    // Without type info of its own, a property gets the subtypes of its class.
    return member != null
            && config.getAnnotationIntrospector().findPolymorphicTypeInfo(config, member) != null
        ? resolver.collectAndResolveSubtypesByTypeId(config, member, type)
        : resolver.collectAndResolveSubtypesByTypeId(
            config,
            config
                .classIntrospectorInstance()
                .forOperation(config)
                .introspectClassAnnotations(type));
  }

  private ClassModel variant(ClassModel base, Class<?> subtype, @Nullable BeanProperty property) {
    JavaType type = context.constructSpecializedType(base.type, subtype);
    return model(
        type, property, () -> context.findContextualValueDeserializer(type, property), null);
  }
}
