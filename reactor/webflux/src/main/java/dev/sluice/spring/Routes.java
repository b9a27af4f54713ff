package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Plans the routes of all controllers at start-up, and serves the arguments that Sluice checks. As
 * a handler adapter it takes only the routes on which Spring must not validate the method.
 */
final class Routes
    implements HandlerMethodArgumentResolver, HandlerAdapter, Ordered, SmartInitializingSingleton {
  private record Key(Class<?> controller, Executable method) {
    static Key of(HandlerMethod handler) {
      return new Key(
          handler.getBeanType(), BridgeMethodResolver.findBridgedMethod(handler.getMethod()));
    }
  }

  private final Map<Key, Optional<Route>> routes = new ConcurrentHashMap<>();

  // These are resolved lazily: a lookup's bean may itself depend on the WebFlux configuration.
  private final ObjectProvider<Validators> validators;
  private final ObjectProvider<RequestMappingHandlerMapping> mappings;
  private final ObjectProvider<RequestMappingHandlerAdapter> adapters;
  private volatile @Nullable RequestMappingHandlerAdapter first;
  private volatile List<HandlerMethodArgumentResolver> ofSpring = List.of();

  Routes(
      ObjectProvider<Validators> validators,
      ObjectProvider<RequestMappingHandlerMapping> mappings,
      ObjectProvider<RequestMappingHandlerAdapter> adapters) {
    this.validators = validators;
    this.mappings = mappings;
    this.adapters = adapters;
  }

  @Override
  public void afterSingletonsInstantiated() {
    // Compiles the schemas now, even if the application initializes lazily.
    validators.getObject();
    for (RequestMappingHandlerAdapter adapter : adapters.orderedStream().toList()) {
      List<HandlerMethodArgumentResolver> resolvers = resolversOf(adapter);
      if (first == null) {
        first = adapter;
        // Boot registers every resolver bean, so the list already contains this one.
        ofSpring = resolvers.stream().filter(each -> !(each instanceof Routes)).toList();
      }
      resolvers.add(0, this);
    }
    List<Mistake> mistakes = new ArrayList<>();
    handlers()
        .forEach(
            handler -> {
              try {
                route(Key.of(handler));
              } catch (SchemaException wrong) {
                mistakes.addAll(wrong.mistakes());
              }
            });
    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes.stream().distinct().toList());
    }
  }

  /**
   * Returns the adapter's mutable list of resolvers. Spring tries its built-in resolvers first, and
   * has no public API to put another before them.
   */
  @SuppressWarnings("unchecked") // That is the type of the field.
  private static List<HandlerMethodArgumentResolver> resolversOf(
      RequestMappingHandlerAdapter adapter) {
    try {
      Object target = requireNonNullElse(AopProxyUtils.getSingletonTarget(adapter), adapter);
      return (List<HandlerMethodArgumentResolver>)
          requireNonNull(
              new DirectFieldAccessor(target)
                  .getPropertyValue("methodResolver.requestMappingResolvers"));
    } catch (BeansException changed) {
      throw new IllegalStateException(
          "This version of Sluice does not know this version of Spring WebFlux", changed);
    }
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return argument(parameter).isPresent();
  }

  @Override
  public Mono<Object> resolveArgument(
      MethodParameter parameter, BindingContext binding, ServerWebExchange exchange) {
    return argument(parameter).orElseThrow().apply(new HandlerCall(binding, exchange));
  }

  @Override
  public boolean supports(Object handler) {
    return handler instanceof HandlerMethod method && replacedValidation(method).isPresent();
  }

  @Override
  public Mono<HandlerResult> handle(ServerWebExchange exchange, Object handler) {
    var method = (HandlerMethod) handler;
    return requireNonNull(first)
        .handle(exchange, replacedValidation(method).orElseThrow().bypassed(method.getBean()));
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  private Optional<Function<HandlerCall, Mono<Object>>> argument(MethodParameter parameter) {
    return route(new Key(parameter.getContainingClass(), parameter.getExecutable()))
        .map(route -> route.argument(parameter));
  }

  private Optional<MethodValidation> replacedValidation(HandlerMethod handler) {
    return route(Key.of(handler)).map(Route::replacedValidation);
  }

  /** A mapping that is registered after start-up is planned at its first request. */
  private Optional<Route> route(Key key) {
    Optional<Route> known = routes.get(key);
    return known != null
        ? known
        : routes.computeIfAbsent(
            key,
            unused ->
                handlers().filter(each -> Key.of(each).equals(key)).findFirst().map(this::plan));
  }

  private Route plan(HandlerMethod handler) {
    boolean breaksProvider =
        handlers()
            .filter(each -> each.getBeanType() == handler.getBeanType())
            .flatMap(each -> Stream.of(each.getMethodParameters()))
            .filter(each -> each.hasParameterAnnotation(Sluiced.class))
            .map(HandlerParameter::new)
            .anyMatch(
                each -> each.publisher() != null && each.annotations().argument(0).hasJakartas());
    return new Route(
        handler,
        new MethodValidation(handler, requireNonNull(first), validators.getObject()),
        this::springsResolver,
        breaksProvider,
        validators.getObject());
  }

  /**
   * Returns the resolver that Spring would use, or {@code this} as a placeholder if there is none.
   * Spring then fails each request to the route.
   */
  private HandlerMethodArgumentResolver springsResolver(MethodParameter parameter) {
    try {
      return ofSpring.stream()
          .filter(each -> each.supportsParameter(parameter))
          .findFirst()
          .orElse(this);
    } catch (IllegalStateException unsupported) {
      return this;
    }
  }

  private Stream<HandlerMethod> handlers() {
    return mappings.stream().flatMap(mapping -> mapping.getHandlerMethods().values().stream());
  }
}
