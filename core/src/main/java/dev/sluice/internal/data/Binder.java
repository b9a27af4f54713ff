package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Binds plain values to classes. Records without Jackson's annotations are built directly, which
 * spares writing the value out as tokens and reading it back; Jackson binds all the rest.
 */
public final class Binder {
  private interface Converter {
    @Nullable Object bind(@Nullable Object value);
  }

  /** Holds the mapper, so that it is built only if something needs it. */
  private static final class Jackson {
    static final JsonMapper MAPPER =
        JsonMapper.builder()
            .disable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
            .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
            .addModule(
                new SimpleModule()
                    .addDeserializer(Duration.class, new DurationDeserializer(ChronoUnit.MILLIS)))
            .build();
  }

  private static final ClassValue<Converter> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Converter computeValue(Class<?> type) {
          return isPlainRecord(type) ? record(type) : scalar(type);
        }
      };

  private Binder() {}

  @SuppressWarnings("unchecked") // Class.cast would refuse the box of a primitive.
  public static <T> T bind(Object value, Class<T> type) {
    return (T) requireNonNull(BY_CLASS.get(type).bind(value));
  }

  static JsonMapper mapper() {
    return Jackson.MAPPER;
  }

  private static Converter converter(Type type) {
    if (type instanceof Class<?> plain) {
      // A record's converter is looked up on use, since a record type may be recursive.
      return plain.isRecord() ? value -> BY_CLASS.get(plain).bind(value) : BY_CLASS.get(plain);
    }
    if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
      Converter entry = converter(generic.getActualTypeArguments()[0]);
      return value -> value instanceof List<?> list ? list(list, entry) : convert(value, type);
    }
    // A template is already a Function and Jackson cannot bind it, so it is passed through.
    return value -> value instanceof Function ? value : convert(value, type);
  }

  private static List<@Nullable Object> list(List<?> list, Converter entry) {
    List<@Nullable Object> bound = new ArrayList<>(list.size());
    for (Object each : list) {
      try {
        bound.add(entry.bind(each));
      } catch (MappingException mismatch) {
        throw mismatch.at(Integer.toString(bound.size()));
      }
    }
    return bound;
  }

  private static Converter scalar(Class<?> type) {
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    return value -> {
      if (boxed.isInstance(value)) {
        return value;
      } else if (boxed == Integer.class
          && value instanceof Long whole
          && whole == whole.intValue()) {
        return whole.intValue();
      } else if (boxed == BigDecimal.class && value instanceof Number n && Decimals.isFinite(n)) {
        return Decimals.exact(n);
      }
      return convert(value, type);
    };
  }

  private static Converter record(Class<?> type) {
    Constructor<?> constructor = canonical(type);
    RecordComponent[] components = type.getRecordComponents();
    String[] names = Stream.of(components).map(RecordComponent::getName).toArray(String[]::new);
    Converter[] converters =
        Stream.of(components)
            .map(each -> converter(each.getGenericType()))
            .toArray(Converter[]::new);
    return value -> {
      if (!(value instanceof Map<?, ?> map)) {
        return convert(value, type);
      }
      @Nullable Object[] arguments = new Object[names.length];
      for (int i = 0; i < names.length; i++) {
        try {
          arguments[i] = converters[i].bind(map.get(names[i]));
        } catch (MappingException mismatch) {
          throw mismatch.at(names[i]);
        }
      }
      return construct(constructor, arguments);
    };
  }

  private static Object construct(Constructor<?> constructor, @Nullable Object[] arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw MappingException.refusedBy(
          constructor.getDeclaringClass(),
          e instanceof InvocationTargetException ? e.getCause() : e);
    }
  }

  private static boolean isPlainRecord(Class<?> type) {
    return type.isRecord()
        && type.getTypeParameters().length == 0
        && canonical(type).trySetAccessible()
        && Stream.<AnnotatedElement[]>of(
                new AnnotatedElement[] {type},
                type.getInterfaces(),
                type.getDeclaredConstructors(),
                canonical(type).getParameters(),
                type.getDeclaredFields(),
                type.getDeclaredMethods())
            .flatMap(Stream::of)
            .flatMap(element -> Stream.of(element.getAnnotations()))
            .noneMatch(annotation -> annotation.annotationType().getName().contains(".jackson."));
  }

  private static Constructor<?> canonical(Class<?> type) {
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Stream.of(type.getRecordComponents())
                  .map(RecordComponent::getType)
                  .toArray(Class<?>[]::new));
      constructor.trySetAccessible();
      return constructor;
    } catch (NoSuchMethodException impossible) {
      throw new AssertionError(impossible);
    }
  }

  private static @Nullable Object convert(@Nullable Object value, Type type) {
    JavaType target = mapper().constructType(type);
    try {
      // Through JSON text, where whole floats, patterns and times have the form Jackson expects.
      return mapper().readValue(Json.write(value), target);
    } catch (JacksonException mismatch) {
      throw MappingException.of(type, mismatch);
    }
  }
}
