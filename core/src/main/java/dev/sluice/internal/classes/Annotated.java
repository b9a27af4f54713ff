package dev.sluice.internal.classes;

import dev.sluice.internal.data.Nullables;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The annotations at one place in a class, and those on the arguments of its type. */
public record Annotated(List<Declared> here, List<Annotated> arguments) {
  public static final Annotated NONE = new Annotated(List.of(), List.of());

  /** An annotation, and the class or interface that declares it. */
  public record Declared(Annotation annotation, Class<?> host) {}

  static Annotated of(AnnotatedElement element, @Nullable AnnotatedType type, Class<?> host) {
    List<Annotated> arguments =
        type instanceof AnnotatedParameterizedType generic
            ? Stream.of(generic.getAnnotatedActualTypeArguments())
                .map(argument -> ofArgument(argument, host))
                .toList()
            : List.of();
    return new Annotated(
        AnnotationKinds.on(element).map(each -> new Declared(each, host)).toList(), arguments);
  }

  /** Returns the annotations on a handler's parameter, which may have several declarations. */
  public static Annotated of(List<Parameter> declarations) {
    return declarations.stream()
        .map(each -> of(each, each.getAnnotatedType(), Object.class))
        .reduce(NONE, Annotated::and);
  }

  /** Returns the annotations for a publisher's element, including those on the publisher. */
  public Annotated unwrapped() {
    return argument(0).and(only(each -> true));
  }

  public Annotated own() {
    return keeping(AnnotationKinds::isOwn);
  }

  public Annotated constraints() {
    return keeping(AnnotationKinds::isConstraint);
  }

  /** Whether a loaded row replaces the value, or its entries. */
  public boolean loads() {
    return all().anyMatch(OwnAnnotations::loads);
  }

  public boolean isEmpty() {
    return all().findAny().isEmpty();
  }

  public boolean hasValid() {
    return all().anyMatch(each -> AnnotationKinds.is(each, AnnotationKinds.VALID));
  }

  /** Leaves out the constraints here, but not those on the arguments. */
  public Annotated withoutConstraints() {
    return without(AnnotationKinds::isConstraint);
  }

  public boolean hasOwn() {
    return all().anyMatch(AnnotationKinds::isOwn);
  }

  private static Annotated ofArgument(AnnotatedType type, Class<?> host) {
    AnnotatedType[] bounds =
        type instanceof AnnotatedWildcardType wildcard
            ? wildcard.getAnnotatedUpperBounds()
            : new AnnotatedType[0];
    return Stream.of(bounds)
        .map(bound -> of(bound, bound, host))
        .reduce(of(type, type, host), Annotated::and);
  }

  /** Merges the annotations of two members of one property, such as its field and getter. */
  public Annotated and(Annotated other) {
    return new Annotated(
        Stream.concat(here.stream(), other.here.stream()).distinct().toList(),
        IntStream.range(0, Math.max(arguments.size(), other.arguments.size()))
            .mapToObj(index -> argument(index).and(other.argument(index)))
            .toList());
  }

  public Annotated argument(int index) {
    return index < arguments.size() ? arguments.get(index) : NONE;
  }

  Stream<Annotation> annotations() {
    return here.stream().map(Declared::annotation);
  }

  /** Returns the annotations here and at any depth of the arguments. */
  Stream<Annotation> all() {
    return Stream.concat(annotations(), arguments.stream().flatMap(Annotated::all));
  }

  boolean cascades() {
    return annotations().anyMatch(each -> AnnotationKinds.is(each, AnnotationKinds.VALID));
  }

  /** Returns those of the annotations here that pass a test, without the arguments. */
  Annotated only(Predicate<Annotation> test) {
    return new Annotated(
        here.stream().filter(each -> test.test(each.annotation)).toList(), List.of());
  }

  /** Returns the annotations at any depth that pass a test. */
  Annotated keeping(Predicate<Annotation> test) {
    return new Annotated(
        only(test).here, arguments.stream().map(each -> each.keeping(test)).toList());
  }

  /** Whether an annotation at any depth can change how the JSON is read. */
  public boolean hasOptions() {
    return all().anyMatch(OwnAnnotations::reads);
  }

  /** Whether any of Jakarta's annotations is here or on an argument. */
  public boolean hasJakartas() {
    return all().anyMatch(each -> !AnnotationKinds.isOwn(each));
  }

  /** Returns the entries' annotations, plus the container's lookups and group conversions. */
  Annotated ofEntries(int argument, boolean takesLookups) {
    return argument(argument)
        .and(
            only(
                each ->
                    (takesLookups && OwnAnnotations.isLookup(each))
                        || AnnotationKinds.is(each, AnnotationKinds.CONVERT_GROUP)));
  }

  /**
   * Returns the annotations for the content of an {@code Optional} or {@code JsonNullable}.
   * Constraints on a {@code JsonNullable} itself also apply to its content.
   */
  Annotated ofContent(Class<?> wrapper) {
    return argument(0)
        .and(only(each -> Nullables.is(wrapper) || !AnnotationKinds.isConstraint(each)));
  }

  /** Leaves out the annotations here that pass a test, and keeps the arguments. */
  Annotated without(Predicate<Annotation> test) {
    return new Annotated(only(test.negate()).here, arguments);
  }
}
