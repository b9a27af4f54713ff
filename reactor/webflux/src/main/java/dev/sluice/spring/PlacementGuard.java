package dev.sluice.spring;

import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.service.annotation.HttpExchange;

/**
 * Stops an application whose beans have a {@link Sluiced} parameter that nothing would check. Only
 * WebFlux asks {@link SluicedArgumentResolver}; every other caller passes the value unchecked.
 */
final class PlacementGuard implements SmartInitializingSingleton {
  private static final String ON_SERVLET =
      "%s needs WebFlux, but this application runs on Spring MVC; remove that from the class path, or set spring.main.web-application-type=reactive";
  private static final String ELSEWHERE =
      "@Sluiced is checked only in the handlers of a WebFlux controller, and %s; remove it, and check the value with the bean Validators";

  private static final List<Class<? extends Annotation>> WEB_ANNOTATIONS =
      List.of(
          RequestMapping.class, HttpExchange.class, ModelAttribute.class, ExceptionHandler.class);

  /** The listeners of Kafka, JMS and AMQP count too: they are marked as MessageMapping. */
  private static final Pattern OTHER_CALLERS =
      Pattern.compile("org\\.springframework\\.(messaging|graphql|context\\.event)\\..*");

  private final ConfigurableListableBeanFactory beans;
  private final boolean onServlet;
  private final boolean replacesValid;

  PlacementGuard(ConfigurableListableBeanFactory beans, boolean onServlet, boolean replacesValid) {
    this.replacesValid = replacesValid;
    this.beans = beans;
    this.onServlet = onServlet;
  }

  @Override
  public void afterSingletonsInstantiated() {
    if (onServlet && replacesValid) {
      throw new SchemaException(
          List.of(new Mistake(null, 0, "", ON_SERVLET.formatted("sluice.replace-valid"))));
    }
    List<Mistake> mistakes =
        Stream.of(beans.getBeanNamesForType(Object.class))
            .flatMap(this::typeWithSluiced)
            .distinct()
            .flatMap(this::mistakes)
            .toList();
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes);
    }
  }

  private Stream<Class<?>> typeWithSluiced(String bean) {
    try {
      return Optional.ofNullable(AutoProxyUtils.determineTargetClass(beans, bean))
          .<Class<?>>map(ClassUtils::getUserClass)
          .filter(type -> mentionsSluiced(type) || isController(type))
          .stream();
    } catch (BeansException | IllegalStateException | LinkageError unreadable) {
      // The bean refers to a missing class, so Spring finds no handler or listener in it either.
      return Stream.empty();
    }
  }

  /** A cheap pre-check, since it runs for every bean. */
  private static boolean mentionsSluiced(@Nullable Class<?> type) {
    if (type == null || isOfJdk(type)) {
      return false;
    }
    for (Method method : type.getDeclaredMethods()) {
      for (Annotation[] annotations : method.getParameterAnnotations()) {
        for (Annotation annotation : annotations) {
          if (annotation instanceof Sluiced) {
            return true;
          }
        }
      }
    }
    return mentionsSluiced(type.getSuperclass())
        || Stream.of(type.getInterfaces()).anyMatch(PlacementGuard::mentionsSluiced);
  }

  private Stream<Mistake> mistakes(Class<?> type) {
    return Stream.of(
            ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
        .filter(method -> !isOfJdk(method.getDeclaringClass()))
        .map(method -> BridgeMethodResolver.getMostSpecificMethod(method, type))
        .distinct()
        .flatMap(method -> mistakes(type, method));
  }

  private Stream<Mistake> mistakes(Class<?> type, Method method) {
    return Stream.of(new AnnotatedMethod(method).getMethodParameters())
        .flatMap(
            parameter ->
                cause(type, method, parameter).stream()
                    .map(cause -> HandlerParameter.place(parameter) + ": " + cause))
        .map(message -> new Mistake(null, 0, "", message));
  }

  private Optional<String> cause(Class<?> type, Method method, MethodParameter parameter) {
    if (parameter.hasParameterAnnotation(Sluiced.class)) {
      return cause(type, method);
    } else if (!isController(type) || !new HandlerParameter(parameter).annotations().hasOwn()) {
      return Optional.empty();
    } else if (onServlet) {
      return Optional.of(ON_SERVLET.formatted("A lookup or rule on a parameter"));
    }
    var annotations = MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY);
    return annotations.isPresent(RequestMapping.class)
            || annotations.isPresent(HttpExchange.class)
            || isRegisteredInCode(method)
        ? Optional.empty()
        : Optional.of(
            "Sluice's annotations on a parameter are checked only in a method with a request mapping");
  }

  /** Returns why the method's arguments would go unchecked, if they would. */
  private Optional<String> cause(Class<?> type, Method method) {
    var annotations = MergedAnnotations.from(method, SearchStrategy.TYPE_HIERARCHY);
    Optional<String> caller =
        annotations.stream()
            .filter(each -> OTHER_CALLERS.matcher(each.getType().getName()).matches())
            .map(each -> each.getRoot().getType().getSimpleName())
            .findFirst();
    if (caller.isPresent()) {
      return caller.map(name -> ELSEWHERE.formatted("not for @" + name));
    } else if (WEB_ANNOTATIONS.stream().anyMatch(annotations::isPresent)) {
      // Outside a controller the method handles no requests, as in an HTTP client that shares the
      // interface.
      return onServlet && isController(type)
          ? Optional.of(ON_SERVLET.formatted("@Sluiced"))
          : Optional.empty();
    }
    return !onServlet && isRegisteredInCode(method)
        ? Optional.empty()
        : Optional.of(ELSEWHERE.formatted("this method has no request mapping"));
  }

  /** JDK classes are skipped: they have no Sluice annotations, and are closed to reflection. */
  private static boolean isOfJdk(Class<?> type) {
    return type.getClassLoader() == null || type.getName().startsWith("java.");
  }

  private static boolean isController(Class<?> type) {
    return AnnotatedElementUtils.hasAnnotation(type, Controller.class)
        || AnnotatedElementUtils.hasAnnotation(type, ControllerAdvice.class);
  }

  private boolean isRegisteredInCode(Method method) {
    return beans.getBeanProvider(RequestMappingHandlerMapping.class).stream()
        .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
        .map(
            handler ->
                BridgeMethodResolver.getMostSpecificMethod(
                    handler.getMethod(), handler.getBeanType()))
        .anyMatch(method::equals);
  }
}
