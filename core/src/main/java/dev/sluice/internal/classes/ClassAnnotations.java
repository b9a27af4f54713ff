package dev.sluice.internal.classes;

import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.data.Bean;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedParameter;

/**
 * What a class and its supertypes declare, by the property names of Bean Validation. It is read
 * once.
 */
final class ClassAnnotations {
  private static final Pattern GETTER = Pattern.compile("(?:get|is|has)(.+)");
  private static final ClassValue<ClassAnnotations> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected ClassAnnotations computeValue(Class<?> type) {
          return new ClassAnnotations(type);
        }
      };

  private final Set<Class<?>> hierarchy = new LinkedHashSet<>();
  private final Map<String, Annotated> properties = new TreeMap<>();
  private final Map<String, AccessibleObject> accessors = new HashMap<>();
  private Annotated onClass = Annotated.NONE;

  private ClassAnnotations(Class<?> type) {
    read(type);
  }

  static ClassAnnotations of(Class<?> type) {
    return BY_CLASS.get(type);
  }

  Annotated onClass() {
    return onClass;
  }

  Map<String, Annotated> properties() {
    return properties;
  }

  /** Returns the annotations of a property, with those on the parameter or setter that gets it. */
  Annotated on(PropertyModel property) {
    Annotated declared = properties.getOrDefault(property.javaName(), Annotated.NONE);
    Class<?> host = property.member().getDeclaringClass();
    if (property.member() instanceof AnnotatedParameter argument) {
      Parameter parameter =
          ((Executable) argument.getMember()).getParameters()[argument.getIndex()];
      return declared.and(Annotated.of(parameter, parameter.getAnnotatedType(), host));
    } else if (property.member().getMember() instanceof Method setter
        && setter.getParameterCount() == 1) {
      // Jakarta's annotations on a setter are about calls of the method.
      return declared.and(
          Annotated.of(setter, null, host)
              .and(Annotated.of(setter.getParameters()[0], null, host))
              .only(AnnotationKinds::isOwn));
    }
    return declared;
  }

  /** Whether the class says itself which groups the default one stands for. */
  boolean redefinesDefaultGroup() {
    return hierarchy.stream()
        .anyMatch(
            type ->
                !type.isInterface()
                    && (AnnotationKinds.has(type, AnnotationKinds.JAKARTA + "GroupSequence")
                        || AnnotationKinds.has(
                            type, AnnotationKinds.HIBERNATE + "group.GroupSequenceProvider")));
  }

  /**
   * Whether a property is declared with a type that has nothing to do with the one that the mapper
   * sets.
   */
  boolean isConverted(PropertyModel property) {
    AccessibleObject accessor = accessors.get(property.javaName());
    Class<?> set = property.value().boxedType();
    Class<?> held =
        accessor == null
            ? set
            : MethodType.methodType(
                    accessor instanceof Field field
                        ? field.getType()
                        : ((Method) accessor).getReturnType())
                .wrap()
                .returnType();
    return !held.isAssignableFrom(set) && !set.isAssignableFrom(held);
  }

  /** Returns what a property of an object holds. */
  @Nullable Object valueOf(Object bean, String property) throws ReflectiveOperationException {
    AccessibleObject accessor = accessors.get(property);
    if (accessor == null || !accessor.trySetAccessible()) {
      throw new NoSuchFieldException(property);
    }
    return accessor instanceof Field field ? field.get(bean) : ((Method) accessor).invoke(bean);
  }

  /** Returns every annotation in a type and in all that its fields can hold. */
  static Set<Annotation> within(Type type) {
    Set<Annotation> found = new LinkedHashSet<>();
    search(type, new HashSet<>(), found);
    return found;
  }

  private static void search(Type type, Set<Type> seen, Set<Annotation> found) {
    if (type instanceof ParameterizedType generic) {
      Stream.concat(Stream.of(generic.getRawType()), Stream.of(generic.getActualTypeArguments()))
          .forEach(part -> search(part, seen, found));
    } else if (type instanceof WildcardType wildcard) {
      search(wildcard.getUpperBounds()[0], seen, found);
    } else if (type instanceof Class<?> plain && plain.isArray()) {
      search(plain.getComponentType(), seen, found);
    } else if (type instanceof Class<?> plain && seen.add(plain)) {
      ClassAnnotations declared = of(plain);
      declared.properties.values().stream()
          .reduce(declared.onClass, Annotated::and)
          .all()
          .forEach(found::add);
      declared
          .accessors
          .values()
          .forEach(
              each ->
                  search(
                      each instanceof Field field
                          ? field.getGenericType()
                          : ((Method) each).getGenericReturnType(),
                      seen,
                      found));
      Stream.ofNullable(plain.getPermittedSubclasses())
          .flatMap(Stream::of)
          .forEach(subtype -> search(subtype, seen, found));
    }
  }

  private void read(@Nullable Class<?> type) {
    if (type == null || Bean.isPlatform(type) || !hierarchy.add(type)) {
      return;
    }
    onClass = onClass.and(Annotated.of(type, null, type));
    for (Field field : type.getDeclaredFields()) {
      add(field.getName(), field, field.getAnnotatedType());
    }
    for (Method method : type.getDeclaredMethods()) {
      String name = propertyOf(method);
      if (name != null) {
        add(name, method, method.getAnnotatedReturnType());
      } else if (method.getParameterCount() == 0
          && AnnotationKinds.on(method).anyMatch(AnnotationKinds::isOwn)) {
        // An interface may declare the accessor of a record.
        properties.merge(
            method.getName(),
            Annotated.of(method, null, type).only(AnnotationKinds::isOwn),
            Annotated::and);
      }
    }
    read(type.getSuperclass());
    Stream.of(type.getInterfaces()).forEach(this::read);
  }

  private <M extends AccessibleObject & Member> void add(
      String name, M member, AnnotatedType type) {
    if (!Modifier.isStatic(member.getModifiers()) && !member.isSynthetic()) {
      Annotated annotated = Annotated.of(member, type, member.getDeclaringClass());
      accessors.putIfAbsent(name, member);
      if (annotated.all().findAny().isPresent()
          && properties.merge(name, annotated, Annotated::and).equals(annotated)) {
        // A constraint judges what its own field or getter gives.
        accessors.put(name, member);
      }
    }
  }

  private static @Nullable String propertyOf(Method method) {
    Class<?> type = method.getDeclaringClass();
    if (type.isRecord()
        && Stream.of(type.getRecordComponents())
            .anyMatch(component -> component.getAccessor().equals(method))) {
      return method.getName();
    }
    Matcher getter = GETTER.matcher(method.getName());
    if (method.getParameterCount() > 0
        || method.getReturnType() == void.class
        || !getter.matches()) {
      return null;
    }
    String name = getter.group(1);
    boolean isAcronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
    return isAcronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }
}
