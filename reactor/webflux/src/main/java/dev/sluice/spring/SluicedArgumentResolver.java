package dev.sluice.spring;

import dev.sluice.SchemaException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.MethodParameter;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Serves {@link Sluiced} parameters, and finds at start-up those that cannot be served. */
final class SluicedArgumentResolver
    implements HandlerMethodArgumentResolver, WebFluxConfigurer, SmartInitializingSingleton {
  private final Map<MethodParameter, Function<ExchangeMessage, Mono<?>>> plans =
      new ConcurrentHashMap<>();

  // Both are asked for late: a lookup's bean may itself need WebFlux to be configured.
  private final ObjectProvider<Validators> validators;
  private final ObjectProvider<RequestMappingHandlerMapping> mappings;

  SluicedArgumentResolver(
      ObjectProvider<Validators> validators,
      ObjectProvider<RequestMappingHandlerMapping> mappings) {
    this.validators = validators;
    this.mappings = mappings;
  }

  @Override
  public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
    configurer.addCustomResolver(this);
  }

  @Override
  public void afterSingletonsInstantiated() {
    // Compiles the schemas now, even if the application initializes lazily.
    Validators all = validators.getObject();
    List<SchemaException.Mistake> mistakes = new ArrayList<>();
    mappings.stream()
        .flatMap(mapping -> mapping.getHandlerMethods().values().stream())
        .flatMap(method -> Stream.of(method.getMethodParameters()))
        .filter(this::supportsParameter)
        .forEach(
            parameter -> {
              try {
                plans.put(parameter, SluicedParameter.plan(parameter, all));
              } catch (SchemaException wrong) {
                mistakes.addAll(
                    SchemaCatalog.locate(wrong.mistakes(), SluicedParameter.place(parameter)));
              }
            });
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes);
    }
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(Sluiced.class);
  }

  @Override
  public Mono<Object> resolveArgument(
      MethodParameter parameter, BindingContext binding, ServerWebExchange exchange) {
    return plans
        .computeIfAbsent(parameter, late -> SluicedParameter.plan(late, validators.getObject()))
        .apply(ExchangeMessage.of(exchange))
        .cast(Object.class);
  }
}
