package dev.sluice.spring;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Serves the {@link Sluiced} parameters of methods that are not request handlers, such as {@code
 * ModelAttribute} methods.
 */
final class SluicedArgumentResolver implements HandlerMethodArgumentResolver, WebFluxConfigurer {
  private final Map<MethodParameter, SluicedParameter> plans = new ConcurrentHashMap<>();

  // Resolved lazily: a lookup's bean may itself depend on the WebFlux configuration.
  private final ObjectProvider<Validators> validators;

  SluicedArgumentResolver(ObjectProvider<Validators> validators) {
    this.validators = validators;
  }

  @Override
  public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
    configurer.addCustomResolver(this);
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(Sluiced.class);
  }

  @Override
  public Mono<Object> resolveArgument(
      MethodParameter parameter, BindingContext binding, ServerWebExchange exchange) {
    return plans
        .computeIfAbsent(
            parameter,
            late -> new SluicedParameter(new HandlerParameter(late), validators.getObject()))
        .argument(new HandlerCall(binding, exchange));
  }
}
