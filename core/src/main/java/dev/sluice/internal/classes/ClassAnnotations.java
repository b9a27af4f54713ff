package dev.sluice.internal.classes;

import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.Mapping;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedParameter;

/** The annotations of a class and its supertypes, by Bean Validation's property names. Cached. */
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
  private final List<Accessor> accessors = new ArrayList<>();
  private final List<Method> setters = new ArrayList<>();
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

  /** Returns all fields and getters, those of a subclass first. */
  List<Accessor> accessors() {
    return accessors;
  }

  /** Returns the first annotated field or getter of a property, or else the first one, or null. */
  @Nullable Accessor accessor(String property) {
    return accessors.stream()
        .filter(each -> each.property().equals(property))
        .min(Comparator.comparing(each -> !each.isAnnotated()))
        .orElse(null);
  }

  /** Returns the constraints that are on a setter but not on its property, by setter name. */
  Map<String, Annotation> onSettersAlone() {
    Map<String, Annotation> idle = new TreeMap<>();
    for (Method setter : setters) {
      String name = setter.getName().replaceFirst("^(set|with)(?=\\p{Lu})", "");
      Set<Annotation> onProperty =
          properties.entrySet().stream()
              .filter(property -> property.getKey().equalsIgnoreCase(name))
              .flatMap(property -> property.getValue().all())
              .collect(Collectors.toSet());
      constraintsOn(setter)
          .filter(each -> !onProperty.contains(each))
          .forEach(each -> idle.put(setter.getName(), each));
    }
    return idle;
  }

  /** Returns Sluice's annotations on setters, and on the parameters of constructors and methods. */
  Set<Annotation> ownOnParameters() {
    return hierarchy.stream()
        .flatMap(
            type ->
                Stream.<Executable>concat(
                    Stream.of(type.getDeclaredConstructors()),
                    Stream.of(type.getDeclaredMethods())))
        .filter(code -> code.getParameterCount() > 0)
        .flatMap(
            code ->
                Stream.concat(
                    AnnotationKinds.on(code),
                    Stream.of(code.getParameters())
                        .flatMap(
                            each ->
                                Annotated.of(each, each.getAnnotatedType(), Object.class).all())))
        .filter(AnnotationKinds::isOwn)
        .collect(Collectors.toSet());
  }

  /** Whether a mix-in of the class has any of Sluice's annotations. */
  boolean hasOwnInMixIn(Mapping mapping) {
    return hierarchy.stream()
        .map(type -> mapping.mapper().deserializationConfig().findMixInClassFor(type))
        .filter(Objects::nonNull)
        .map(ClassAnnotations::of)
        .anyMatch(
            mixIn ->
                !mixIn.ownOnParameters().isEmpty()
                    || mixIn.onClass.hasOwn()
                    || mixIn.properties.values().stream().anyMatch(Annotated::hasOwn));
  }

  /** Returns the constraints on a method and on its only parameter. */
  static Stream<Annotation> constraintsOn(Method setter) {
    Parameter value = setter.getParameters()[0];
    return Annotated.of(setter, null, Object.class)
        .and(Annotated.of(value, value.getAnnotatedType(), Object.class))
        .all()
        .filter(AnnotationKinds::isConstraint);
  }

  /** Returns a property's annotations, including those on its creator parameter or setter. */
  Annotated on(PropertyModel property) {
    Annotated declared = properties.getOrDefault(property.javaName(), Annotated.NONE);
    Class<?> host = property.member().getDeclaringClass();
    if (property.member() instanceof AnnotatedParameter argument) {
      Parameter parameter =
          ((Executable) argument.getMember()).getParameters()[argument.getIndex()];
      return declared.and(Annotated.of(parameter, parameter.getAnnotatedType(), host));
    } else if (property.member().getMember() instanceof Method setter
        && setter.getParameterCount() == 1) {
      // Jakarta's annotations on a setter are for method validation, so they are left out.
      return declared.and(
          Annotated.of(setter, null, host)
              .and(
                  Annotated.of(
                      setter.getParameters()[0], setter.getAnnotatedParameterTypes()[0], host))
              .keeping(AnnotationKinds::isOwn));
    }
    return declared;
  }

  /** Whether the class redefines the default group with a group sequence. */
  boolean redefinesDefaultGroup() {
    return hierarchy.stream()
        .anyMatch(
            type ->
                !type.isInterface()
                    && (AnnotationKinds.has(type, AnnotationKinds.JAKARTA + "GroupSequence")
                        || AnnotationKinds.has(
                            type, AnnotationKinds.HIBERNATE + "group.GroupSequenceProvider")));
  }

  /** Whether a property's field or getter has a type unrelated to the one the mapper sets. */
  boolean isConverted(PropertyModel property) {
    Accessor accessor = accessor(property.javaName());
    Class<?> set = property.value().boxedType();
    Class<?> held = accessor == null ? set : LeafSchemas.boxed(accessor.rawType());
    return !held.isAssignableFrom(set) && !set.isAssignableFrom(held);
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
      found.addAll(declared.ownOnParameters());
      declared.accessors.forEach(each -> search(each.genericType(), seen, found));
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
        add(
            new Accessor(
                method.getName(),
                method,
                Annotated.of(method, null, type).only(AnnotationKinds::isOwn)));
      } else if (method.getParameterCount() == 1
          && method.getName().matches("set\\p{Lu}.*")
          && !Modifier.isStatic(method.getModifiers())) {
        setters.add(method);
      }
    }
    read(type.getSuperclass());
    Stream.of(type.getInterfaces()).forEach(this::read);
  }

  private <M extends AnnotatedElement & Member> void add(
      String name, M member, AnnotatedType type) {
    add(new Accessor(name, member, Annotated.of(member, type, member.getDeclaringClass())));
  }

  private void add(Accessor accessor) {
    if (!Modifier.isStatic(accessor.member().getModifiers()) && !accessor.member().isSynthetic()) {
      accessors.add(accessor);
      if (accessor.isAnnotated()) {
        properties.merge(accessor.property(), accessor.annotations(), Annotated::and);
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
