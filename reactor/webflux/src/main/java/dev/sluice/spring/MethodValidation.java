package dev.sluice.spring;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.MessageSource;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.MethodValidationInterceptor;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.HandlerMethodValidator;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;

/**
 * Spring's validation of a handler's arguments, which runs when the handler is called: in WebFlux
 * itself, or in the proxy of a {@code Validated} class.
 */
final class MethodValidation {
  private static final Set<String> MARKS =
      Set.of("jakarta.validation.Constraint", "jakarta.validation.Valid");

  private final HandlerMethod handler;
  private final boolean isInProxy;
  private final boolean refusesViolations;
  private final MessageSource messages;
  private volatile @Nullable Bypass bypass;

  private record Bypass(Object bean, HandlerMethod handler) {}

  MethodValidation(
      HandlerMethod handler, RequestMappingHandlerAdapter adapter, Validators validators) {
    this.handler = handler;
    this.messages = validators.messages();
    this.isInProxy =
        AnnotationUtils.findAnnotation(handler.getBeanType(), Validated.class) != null
            && handler.createWithResolvedBean().getBean() instanceof Advised proxy
            && Stream.of(proxy.getAdvisors()).anyMatch(MethodValidation::validates);
    this.refusesViolations =
        isOn()
            && validators.hasProvider()
            && (isInProxy
                || HandlerMethodValidator.from(
                        adapter.getWebBindingInitializer(), null, any -> false, any -> false)
                    != null);
  }

  /** Whether Spring attempts method validation for this handler. */
  boolean isOn() {
    return isInProxy || handler.shouldValidateArguments();
  }

  /** Whether an argument that breaks a constraint is sure to be refused. */
  boolean refusesViolations() {
    return refusesViolations;
  }

  /** Whether the method has a constraint of its own, on its result or on all its arguments. */
  boolean concernsMethod() {
    return MergedAnnotations.from(
            handler.getMethod(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
        .stream()
        .anyMatch(each -> MARKS.contains(each.getType().getName()));
  }

  List<Class<?>> groups() {
    return Optional.ofNullable(AnnotationUtils.findAnnotation(handler.getMethod(), Validated.class))
        .or(
            () ->
                Optional.ofNullable(
                    AnnotationUtils.findAnnotation(handler.getBeanType(), Validated.class)))
        .map(validated -> List.of(validated.value()))
        .orElse(List.of());
  }

  /**
   * Returns the handler with Spring's method validation disabled. All other AOP advice still
   * applies.
   */
  HandlerMethod bypassed(Object bean) {
    Bypass known = bypass;
    if (known == null || !known.bean.equals(bean)) {
      known =
          new Bypass(
              bean,
              new HandlerMethod(
                  isInProxy ? withoutValidation((Advised) bean) : bean,
                  handler.getMethod(),
                  messages) {});
      bypass = known;
    }
    return known.handler;
  }

  private Object withoutValidation(Advised proxy) {
    var factory = new ProxyFactory();
    factory.setProxyTargetClass(true);
    factory.setExposeProxy(proxy.isExposeProxy());
    factory.setTargetSource(proxy.getTargetSource());
    Stream.of(proxy.getAdvisors()).filter(each -> !validates(each)).forEach(factory::addAdvisor);
    return factory.getProxy(handler.getBeanType().getClassLoader());
  }

  private static boolean validates(Advisor advisor) {
    return advisor.getAdvice() instanceof MethodValidationInterceptor;
  }
}
