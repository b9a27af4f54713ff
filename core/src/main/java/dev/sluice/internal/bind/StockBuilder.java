package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Values;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.BeanDeserializer;
import tools.jackson.databind.introspect.AnnotatedWithParams;

/**
 * Builds an object straight from cleaned values, with the constructors and setters that the mapper
 * has chosen. It serves the types that {@link StockReading} allows at every depth. It never reports
 * a fault: at anything unusual it gives up, and the mapper starts again.
 */
final class StockBuilder {
  /** Marks a missing or null value whose replacement only the mapper knows. */
  private static final Object UNKNOWN = new Object();

  private static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1L;

    GaveUp() {
      super(null, null, false, false);
    }
  }

  /** A property. {@code index} is its place among the constructor's arguments, or -1. */
  private record Slot(
      ClassModel model, int index, @Nullable MethodHandle setter, @Nullable Object ifNull) {}

  private final Constructor<?> constructor;
  private final Map<String, Slot> slots = new HashMap<>();

  /** The constructor's arguments where their keys are missing. A bean with setters has none. */
  private final @Nullable Object[] ifMissing;

  private final boolean skipsOtherKeys;

  private StockBuilder(ClassModel model, BeanDeserializer bean, Constructor<?> constructor) {
    DeserializationContext context = model.mapping.mapper()._deserializationContext();
    this.constructor = constructor;
    this.ifMissing = new Object[constructor.getParameterCount()];
    Arrays.fill(ifMissing, UNKNOWN);
    this.skipsOtherKeys =
        !model.refusesUnknown
            && model.byKey.size() == model.properties.size()
            && !context.isEnabled(DeserializationFeature.FAIL_ON_IGNORED_PROPERTIES);
    bean.properties().forEachRemaining(property -> add(property, model, context));
  }

  /** Returns the builder of a stock bean or record, or null if only the mapper can build it. */
  static @Nullable StockBuilder of(ClassModel model) {
    if (model.kind != ClassModel.Kind.BEAN
        || model
            .mapping
            .mapper()
            .isEnabled(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)) {
      return null;
    }
    var bean = (BeanDeserializer) model.deserializer;
    ValueInstantiator creator = bean.getValueInstantiator();
    AnnotatedWithParams creation =
        creator.canCreateFromObjectWith()
            ? creator.getWithArgsCreator()
            : creator.getDefaultCreator();
    if (!(creation.getMember() instanceof Constructor<?> constructor)) {
      return null;
    }
    var builder = new StockBuilder(model, bean, constructor);
    return builder.slots.size() == model.properties.size() ? builder : null;
  }

  private void add(
      SettableBeanProperty property, ClassModel owner, DeserializationContext context) {
    PropertyModel known = owner.byKey.get(property.getName());
    if (known == null
        || !known.name().equals(property.getName())
        || owner.ignoredKeys.contains(known.name())
        || !known.value().deserializer.equals(property.getNullValueProvider())) {
      return;
    }
    ClassModel model = known.value();
    int index = ifMissing.length == 0 ? -1 : property.getCreatorIndex();
    slots.put(
        known.name().intern(),
        new Slot(
            model,
            index,
            index < 0 ? setter(property.getMember().getMember()) : null,
            shareable(() -> model.deserializer.getNullValue(context))));
    if (index >= 0
        && !property.isRequired()
        && !context.isEnabled(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)) {
      ifMissing[index] = shareable(() -> model.deserializer.getAbsentValue(context));
    }
  }

  /** Returns null if the mapper has not made the member accessible. */
  private static @Nullable MethodHandle setter(Member member) {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      return (member instanceof Field field
              ? lookup.unreflectSetter(field)
              : lookup.unreflect((Method) member))
          .asType(MethodType.methodType(void.class, Object.class, Object.class));
    } catch (IllegalAccessException closed) {
      return null;
    }
  }

  private static void set(Object bean, MethodHandle setter, @Nullable Object value) {
    try {
      setter.invokeExact(bean, value);
    } catch (Throwable refusal) {
      throw new GaveUp();
    }
  }

  private static @Nullable Object shareable(Supplier<@Nullable Object> asking) {
    try {
      Object value = asking.get();
      return Values.isScalar(value) || Optional.empty().equals(value) ? value : UNKNOWN;
    } catch (RuntimeException refusal) {
      return UNKNOWN;
    }
  }

  /** Returns the object that the mapper would build, or null to fall back on the mapper. */
  static @Nullable Object tryToBuild(Object value, ClassModel target) {
    try {
      return build(value, target);
    } catch (RuntimeException unusual) {
      return null;
    }
  }

  private static Object build(@Nullable Object value, ClassModel target) {
    if (value == null) {
      throw new GaveUp();
    }
    Object built = target.plainScalar.of(value);
    if (built == null) {
      built = structure(value, target);
    }
    if (built == null) {
      built = target.readByMapper(value);
    }
    if (built == null) {
      throw new GaveUp();
    }
    return built;
  }

  /** Returns null for a value that is left to the mapper. */
  private static @Nullable Object structure(Object value, ClassModel target) {
    ClassModel content = target.content;
    if (target.boxed == Optional.class && content != null) {
      return Optional.of(build(value, content));
    } else if (value instanceof ArrayList<?> list
        && target.builds(ArrayList.class)
        && content != null
        && !list.contains(null)) {
      List<Object> entries = new ArrayList<>(list.size());
      for (Object entry : list) {
        entries.add(build(entry, content));
      }
      return entries;
    } else if (value instanceof BeanMap || !(value instanceof ArrayMap || value instanceof Map)) {
      return null;
    }
    Map<String, @Nullable Object> object = Values.asMap(value);
    if (target.builds(LinkedHashMap.class)
        && content != null
        && target.type.getKeyType().hasRawClass(String.class)
        && !object.containsValue(null)) {
      Map<String, Object> entries = new LinkedHashMap<>();
      object.forEach((key, entry) -> entries.put(key, build(entry, content)));
      return entries;
    }
    ClassModel bean = target.variantByTag(object);
    return bean == null || bean.builder == null ? null : bean.builder.object(object);
  }

  private Object object(Map<String, @Nullable Object> members) {
    if (ifMissing.length == 0) {
      Object bean = PlainRecords.construct(constructor, ifMissing);
      members.forEach(
          (key, member) -> {
            Slot slot = slot(key);
            if (slot != null) {
              set(bean, requireNonNull(slot.setter), member(member, slot));
            }
          });
      return bean;
    }
    @Nullable Object[] arguments = ifMissing.clone();
    members.forEach(
        (key, member) -> {
          Slot slot = slot(key);
          if (slot != null) {
            arguments[slot.index] = member(member, slot);
          }
        });
    for (Object argument : arguments) {
      known(argument);
    }
    return PlainRecords.construct(constructor, arguments);
  }

  private @Nullable Slot slot(String key) {
    Slot slot = slots.get(key);
    if (slot == null && !skipsOtherKeys) {
      throw new GaveUp();
    }
    return slot;
  }

  private static @Nullable Object member(@Nullable Object value, Slot slot) {
    return value == null ? known(slot.ifNull) : build(value, slot.model);
  }

  private static @Nullable Object known(@Nullable Object value) {
    if (value == UNKNOWN) {
      throw new GaveUp();
    }
    return value;
  }
}
