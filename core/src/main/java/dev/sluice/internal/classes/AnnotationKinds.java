package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.AbsentFrom;
import dev.sluice.Check;
import dev.sluice.FoundIn;
import dev.sluice.LoadFrom;
import dev.sluice.Options;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Classifies annotations. Jakarta's are matched by name, since that library is optional. */
final class AnnotationKinds {
  static final String JAKARTA = "jakarta.validation.";
  static final String HIBERNATE = "org.hibernate.validator.";
  static final String VALID = JAKARTA + "Valid";
  static final String CONVERT_GROUP = JAKARTA + "groups.ConvertGroup";
  private static final Set<Class<?>> OWN =
      Set.of(FoundIn.class, AbsentFrom.class, LoadFrom.class, Check.class, Options.class);

  private AnnotationKinds() {}

  /**
   * Returns the annotations that bear on a schema, with repeated ones taken out of their
   * containers.
   */
  static Stream<Annotation> on(AnnotatedElement element) {
    return Stream.of(element.getDeclaredAnnotations())
        .flatMap(AnnotationKinds::repeated)
        .filter(
            each ->
                isOwn(each) || isConstraint(each) || is(each, VALID) || is(each, CONVERT_GROUP));
  }

  static Stream<Annotation> named(AnnotatedElement element, String name) {
    return Stream.of(element.getDeclaredAnnotations())
        .flatMap(AnnotationKinds::repeated)
        .filter(each -> is(each, name));
  }

  static boolean has(AnnotatedElement element, String name) {
    return named(element, name).findAny().isPresent();
  }

  static boolean is(Annotation annotation, String name) {
    return annotation.annotationType().getName().equals(name);
  }

  static boolean isOwn(Annotation annotation) {
    return OWN.contains(annotation.annotationType());
  }

  static boolean isConstraint(Annotation annotation) {
    return has(annotation.annotationType(), JAKARTA + "Constraint") || isOfJavax(annotation);
  }

  static boolean isOfJavax(Annotation annotation) {
    return has(annotation.annotationType(), "javax.validation.Constraint");
  }

  static String label(Annotation annotation) {
    return "@" + annotation.annotationType().getSimpleName();
  }

  static Map<String, Object> attributes(Annotation annotation) {
    Map<String, Object> attributes = new HashMap<>();
    for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
      if (Modifier.isAbstract(attribute.getModifiers())) {
        attributes.put(attribute.getName(), value(attribute, annotation));
      }
    }
    return attributes;
  }

  static Object attribute(Annotation annotation, String name) {
    return requireNonNull(attributes(annotation).get(name));
  }

  private static Stream<Annotation> repeated(Annotation annotation) {
    return Stream.of(annotation.annotationType().getDeclaredMethods())
        .filter(
            method ->
                method.getName().equals("value")
                    && Annotation[].class.isAssignableFrom(method.getReturnType()))
        .findAny()
        .map(
            method ->
                Stream.concat(
                    Stream.of(annotation), Stream.of((Annotation[]) value(method, annotation))))
        .orElseGet(() -> Stream.of(annotation));
  }

  private static Object value(Method attribute, Annotation annotation) {
    try {
      attribute.trySetAccessible();
      return requireNonNull(attribute.invoke(annotation));
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(label(annotation) + " cannot be read", e);
    }
  }
}
