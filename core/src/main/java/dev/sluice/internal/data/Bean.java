package dev.sluice.internal.data;

import dev.sluice.CouldNotCheckException;
import java.io.File;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.introspect.ClassIntrospector;

/**
 * Describes how objects of one class are converted to plain values: through a substitute value, or
 * through their properties as Jackson names them. A class with neither, such as a time or a
 * function, is left unconverted.
 */
public record Bean(
    @Nullable Function<Object, @Nullable Object> standIn, List<Property> properties) {
  record Property(String name, Function<Object, @Nullable Object> getter) {}

  private static final Bean OPAQUE = new Bean(null, List.of());

  private static final List<Class<?>> TEXTS =
      List.of(
          CharSequence.class,
          Character.class,
          UUID.class,
          URI.class,
          URL.class,
          Path.class,
          File.class,
          Currency.class,
          ZoneId.class);

  private static final ClassValue<Bean> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Bean computeValue(Class<?> type) {
          return inspect(type);
        }
      };

  static Bean of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  private static Bean inspect(Class<?> type) {
    if (TEXTS.stream().anyMatch(text -> text.isAssignableFrom(type))) {
      return standingIn(Object::toString);
    } else if (type == Optional.class) {
      return standingIn(value -> ((Optional<?>) value).orElse(null));
    } else if (type == OptionalInt.class) {
      return standingIn(value -> ((OptionalInt) value).stream().boxed().findAny());
    } else if (type == OptionalLong.class) {
      return standingIn(value -> ((OptionalLong) value).stream().boxed().findAny());
    } else if (type == OptionalDouble.class) {
      return standingIn(value -> ((OptionalDouble) value).stream().boxed().findAny());
    } else if (Nullables.is(type)) {
      return standingIn(value -> Nothing.unwrap(Nullables.content(value)));
    } else if (InetAddress.class.isAssignableFrom(type)) {
      return standingIn(value -> ((InetAddress) value).getHostAddress());
    }
    boolean isEnum = Enum.class.isAssignableFrom(type);
    String remedy = isEnum ? null : ValueReaders.remedy(type);
    if (remedy != null) {
      return standingIn(
          value -> {
            throw new CouldNotCheckException(
                "the class " + type.getName(), "cannot be read; " + remedy, null);
          });
    }
    if (!isEnum
        && (isPlatform(type)
            || type.isSynthetic()
            || type.getName().startsWith("dev.sluice.internal."))) {
      return OPAQUE;
    }
    BeanDescription bean = describe(type);
    AnnotatedMember jsonValue = bean.findJsonValueAccessor();
    if (jsonValue != null) {
      return standingIn(getter(jsonValue));
    } else if (isEnum) {
      return standingIn(value -> Mapping.OWN.mapper().convertValue(value, String.class));
    }
    return new Bean(
        null,
        bean.findProperties().stream()
            .filter(BeanPropertyDefinition::couldSerialize)
            .map(property -> new Property(property.getName(), getter(property.getAccessor())))
            .toList());
  }

  /** Whether a class is part of the JDK. */
  public static boolean isPlatform(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  private static Bean standingIn(Function<Object, @Nullable Object> standIn) {
    return new Bean(standIn, List.of());
  }

  private static BeanDescription describe(Class<?> type) {
    SerializationConfig config = Mapping.OWN.mapper().serializationConfig();
    JavaType javaType = config.constructType(type);
    ClassIntrospector introspector = config.classIntrospectorInstance().forOperation(config);
    return introspector.introspectForSerialization(
        javaType, introspector.introspectClassAnnotations(javaType));
  }

  private static Function<Object, @Nullable Object> getter(AnnotatedMember member) {
    member.fixAccess(true);
    return member::getValue;
  }
}
