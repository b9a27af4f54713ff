package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import java.lang.reflect.Array;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.exc.MismatchedInputException;

/**
 * Finds out what a property holds when its key is missing or null, by letting the mapper bind a
 * sample. Initializers, default values and the mapper's settings all affect the result.
 */
final class InitialValues {
  private static final int MAX_DEPTH = 5;
  private static final List<Object> SCALARS =
      List.of(
          "a",
          1L,
          true,
          "2000-01-01",
          "2000-01-01T00:00:00",
          "2000-01-01T00:00:00Z",
          "00:00:00",
          "00:00:00Z",
          "2000-01",
          new UUID(0, 0).toString(),
          "UTC",
          "EUR");

  /** What a property gets when its key is missing or null. */
  sealed interface Held {
    /** The mapper refuses it. */
    record Refused() implements Held {}

    /** No sample could be bound. */
    record Unknown() implements Held {}

    record Value(@Nullable Object value) implements Held {}
  }

  private final ClassModel bean;

  /** An object that the mapper binds, with as few keys as could be found. */
  private final Map<String, @Nullable Object> sample;

  InitialValues(ClassModel bean) {
    this.bean = bean;
    this.sample = sampleOfBean(bean, new HashSet<>());
  }

  Held ifMissing(PropertyModel property) {
    Map<String, @Nullable Object> input = new LinkedHashMap<>(sample);
    input.remove(property.name());
    // If no sample binds, only a record's value is known, since it has no initializers.
    return held(
        input, property, bean.rawType().isRecord() ? withoutValue(property) : new Held.Unknown());
  }

  /** Returns an object for which a key was not sent, or null if none could be bound. */
  @Nullable Object without(@Nullable PropertyModel property) {
    Map<String, @Nullable Object> input = new LinkedHashMap<>(sample);
    if (property != null) {
      input.remove(property.name());
    }
    return bean.reads(input) ? bean.read(input) : null;
  }

  Held ifNull(PropertyModel property) {
    Map<String, @Nullable Object> input = new LinkedHashMap<>(sample);
    input.put(property.name(), null);
    return held(input, property, withoutValue(property));
  }

  /** Returns the value of a field that nothing has set. */
  static @Nullable Object zeroOf(Class<?> type) {
    return Array.get(Array.newInstance(type, 1), 0);
  }

  private static Held withoutValue(PropertyModel property) {
    ClassModel value = property.value();
    return value.rawType().isPrimitive()
        ? new Held.Refused()
        : new Held.Value(value.kind() == ClassModel.Kind.OPTIONAL ? Optional.empty() : null);
  }

  private Held held(Map<String, @Nullable Object> input, PropertyModel property, Held otherwise) {
    try {
      Object object = requireNonNull(bean.read(input));
      Accessor accessor = ClassAnnotations.of(bean.rawType()).accessor(property.javaName());
      if (accessor == null) {
        // Without a field or getter to read, assume a parameter's default: null or zero.
        return new Held.Value(zeroOf(property.value().rawType()));
      }
      return accessor.open() ? new Held.Value(accessor.read(object)) : otherwise;
    } catch (MismatchedInputException refusal) {
      return bean.reads(sample) ? new Held.Refused() : otherwise;
    } catch (RuntimeException ofTheClass) {
      // A constructor may object to the sample, or to this key only together with others.
      return otherwise;
    }
  }

  private static Map<String, @Nullable Object> sampleOfBean(ClassModel bean, Set<JavaType> open) {
    Map<String, @Nullable Object> sample = new LinkedHashMap<>();
    // Try primitives first. Nested samples multiply, so add them last and limit their depth.
    for (boolean primitives : List.of(true, false)) {
      if (!bean.reads(sample) && open.size() < MAX_DEPTH && open.add(bean.type())) {
        for (PropertyModel property : bean.keyed()) {
          boolean isDue =
              property.isArgument() && property.value().rawType().isPrimitive() == primitives;
          Object value = isDue ? sampleOf(property.value(), open) : null;
          if (value != null && property.value().reads(value)) {
            sample.put(property.name(), value);
          }
        }
        open.remove(bean.type());
      }
    }
    return sample;
  }

  private static @Nullable Object sampleOf(ClassModel model, Set<JavaType> open) {
    return switch (model.kind()) {
      case BEAN -> sampleOfBean(model, open);
      case LIST -> List.of();
      case MAP -> Map.of();
      case OPTIONAL -> sampleOf(requireNonNull(model.content()), open);
      case VARIANTS ->
          model.variants().entrySet().stream()
              .map(
                  variant -> {
                    Map<String, @Nullable Object> tagged = sampleOfBean(variant.getValue(), open);
                    tagged.put(
                        String.valueOf(requireNonNull(model.tagging()).getPropertyName()),
                        variant.getKey());
                    return tagged;
                  })
              .filter(model::reads)
              .findFirst()
              .orElse(null);
      case SCALAR, OTHER ->
          Stream.concat(SCALARS.stream(), Stream.of(0L, Map.of(), List.of()))
              .filter(model::reads)
              .findFirst()
              .orElse(null);
    };
  }
}
