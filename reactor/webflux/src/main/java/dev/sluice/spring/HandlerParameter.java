package dev.sluice.spring;

import com.fasterxml.jackson.annotation.JsonView;
import dev.sluice.SchemaException;
import dev.sluice.internal.classes.Annotated;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.Conventions;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import reactor.core.publisher.Mono;

/** A parameter of a handler, with what its declarations in superclasses and interfaces say. */
final class HandlerParameter {
  private final MethodParameter parameter;
  private final List<Parameter> declarations;
  private final Annotated annotations;
  private final ResolvableType type;
  private final @Nullable ReactiveAdapter publisher;

  HandlerParameter(MethodParameter parameter) {
    parameter.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
    this.parameter = parameter;
    this.declarations =
        hierarchy(parameter.getContainingClass())
            .flatMap(each -> Stream.of(each.getDeclaredMethods()))
            .filter(this::declaresHandler)
            .map(method -> method.getParameters()[parameter.getParameterIndex()])
            .toList();
    this.annotations = Annotated.of(declarations);
    this.type = ResolvableType.forMethodParameter(parameter);
    this.publisher = ReactiveAdapterRegistry.getSharedInstance().getAdapter(type.toClass());
  }

  static String place(MethodParameter parameter) {
    return parameter.getContainingClass().getSimpleName()
        + "."
        + parameter.getExecutable().getName()
        + ", parameter "
        + (parameter.getParameterIndex() + 1);
  }

  static SchemaException mistake(String message) {
    return new SchemaException(List.of(new SchemaException.Mistake(null, 0, "", message)));
  }

  MethodParameter spring() {
    return parameter;
  }

  /** Returns the parameter in each method that declares the handler, the most specific first. */
  List<Parameter> declarations() {
    return declarations;
  }

  /** Returns the annotations of Sluice and Jakarta. */
  Annotated annotations() {
    return annotations;
  }

  /**
   * Returns the annotations on the element type if the parameter is a publisher, and otherwise all.
   */
  Annotated onValue() {
    return publisher == null ? annotations : annotations.unwrapped();
  }

  boolean has(Class<? extends Annotation> annotation) {
    return parameter.hasParameterAnnotation(annotation);
  }

  @Nullable ReactiveAdapter publisher() {
    return publisher;
  }

  boolean isStream() {
    return publisher != null && publisher.isMultiValue();
  }

  /** Returns the type of the value, without a publisher around it. */
  ResolvableType value() {
    return publisher == null ? type : type.getGeneric();
  }

  Type resolved(ResolvableType part) {
    return part.equals(ResolvableType.NONE)
        ? Object.class
        : GenericTypeResolver.resolveType(part.getType(), parameter.getContainingClass());
  }

  Type valueType() {
    return resolved(value());
  }

  @Nullable Class<?> view() {
    JsonView view = parameter.getParameterAnnotation(JsonView.class);
    if (view != null && view.value().length != 1) {
      throw mistake("@JsonView must name one class");
    }
    return view == null ? null : view.value()[0];
  }

  /** Returns the groups that Spring would validate its value with, or null if it would not. */
  @Nullable List<Class<?>> validatedGroups() {
    return Stream.of(parameter.getParameterAnnotations())
        .map(ValidationAnnotationUtils::determineValidationHints)
        .filter(Objects::nonNull)
        .findFirst()
        .map(
            hints ->
                Stream.of(hints)
                    .filter(Class.class::isInstance)
                    .<Class<?>>map(hint -> (Class<?>) hint)
                    .toList())
        .orElse(null);
  }

  /** Returns the name of the value in {@code InitBinder} methods and in error codes. */
  String objectName() {
    try {
      return Conventions.getVariableNameForParameter(parameter);
    } catch (IllegalArgumentException untypedCollection) {
      return ClassUtils.getShortNameAsProperty(type.toClass());
    }
  }

  /**
   * Emits the argument for an asynchronous value: the publisher itself if the parameter is a
   * reactive type, and otherwise its value.
   */
  Mono<Object> argumentOf(Publisher<?> value) {
    return publisher == null ? Mono.from(value) : Mono.just(publisher.fromPublisher(value));
  }

  /** Emits the value of an argument, unless it is a stream. */
  Mono<Object> single(Object argument) {
    if (publisher == null) {
      return Mono.just(argument);
    }
    return isStream() ? Mono.empty() : Mono.from(publisher.toPublisher(argument));
  }

  private static Stream<Class<?>> hierarchy(@Nullable Class<?> type) {
    return type == null || type == Object.class
        ? Stream.empty()
        : Stream.concat(
                Stream.of(type),
                Stream.<@Nullable Class<?>>concat(
                        Stream.<@Nullable Class<?>>of(type.getSuperclass()),
                        Stream.of(type.getInterfaces()))
                    .flatMap(HandlerParameter::hierarchy))
            .distinct();
  }

  private boolean declaresHandler(Method method) {
    Executable handler = parameter.getExecutable();
    return method.equals(handler)
        || (method.getName().equals(handler.getName())
            && method.getParameterCount() == handler.getParameterCount()
            && !method.isBridge()
            && !Modifier.isPrivate(method.getModifiers())
            && IntStream.range(0, method.getParameterCount())
                .allMatch(index -> classAt(method, index) == classAt((Method) handler, index)));
  }

  private Class<?> classAt(Method method, int index) {
    return ResolvableType.forMethodParameter(method, index, parameter.getContainingClass())
        .toClass();
  }
}
