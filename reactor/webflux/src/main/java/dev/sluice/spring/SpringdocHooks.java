package dev.sluice.spring;

import static java.util.Objects.requireNonNullElse;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.DelegatingMethodParameterCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.customizers.OpenApiLocaleCustomizer;
import org.springdoc.core.utils.PropertyResolverUtils;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;

/**
 * Finds the operations that have {@link Sluiced} parameters, in two passes. While springdoc builds
 * an operation it tells the handler but not the HTTP method, and afterwards it drops components
 * that only {@code if} or {@code prefixItems} refer to. So the first pass just marks the operation.
 * The second runs for every group, and before the application's own {@code OpenApiCustomizer}.
 */
final class SpringdocHooks
    implements DelegatingMethodParameterCustomizer,
        GlobalOperationCustomizer,
        OpenApiLocaleCustomizer {
  private static final String MARK = "x-sluiced-";

  private final ObjectProvider<RequestMappingHandlerMapping> mappings;
  private final ObjectProvider<Validators> validators;
  private final ObjectProvider<PropertyResolverUtils> texts;
  private final int maxRecords;

  SpringdocHooks(
      ObjectProvider<RequestMappingHandlerMapping> mappings,
      ObjectProvider<Validators> validators,
      ObjectProvider<PropertyResolverUtils> texts,
      int maxRecords) {
    this.mappings = mappings;
    this.validators = validators;
    this.texts = texts;
    this.maxRecords = maxRecords;
  }

  /**
   * Of the query parameters that springdoc makes of a {@code ParameterObject}'s fields, keeps those
   * that the schema has.
   */
  @Override
  public void customizeList(MethodParameter parameter, List<MethodParameter> fields) {
    Sluiced sluiced = parameter.getParameterAnnotation(Sluiced.class);
    if (sluiced == null) {
      return;
    }
    Validators all = validators.getObject();
    Object keys =
        all.schema(SluicedContract.of(new HandlerParameter(parameter), sluiced, all))
            .options()
            .get("keys");
    fields.removeIf(
        field ->
            sluiced.from() != Sluiced.From.QUERY
                || !(keys instanceof Map<?, ?> known
                    && known.containsKey(field.getParameterName())));
  }

  @Override
  public void customize(MethodParameter parameter, MethodParameter field) {}

  /** The operation is null if another customizer has removed it. */
  @Override
  public @Nullable Operation customize(@Nullable Operation operation, HandlerMethod handler) {
    if (operation != null && sluiced(handler).findAny().isPresent()) {
      operation.addExtension(MARK + handler, true);
    }
    return operation;
  }

  @Override
  public void customise(OpenAPI api, Locale locale) {
    api.setComponents(requireNonNullElse(api.getComponents(), new Components()));
    var operations =
        new OpenApiOperations(
            new OpenApiComponents(api),
            validators.getObject(),
            text -> texts.getObject().resolve(text, locale),
            maxRecords);
    List<Route> routes = routes();
    for (PathItem path : api.getPaths().values()) {
      path.readOperationsMap()
          .forEach((method, operation) -> describe(operation, method, routes, operations));
    }
  }

  /** A handler's mark, the media types that its mapping is limited to, and its parameters. */
  private record Route(String mark, List<String> consumes, List<MethodParameter> parameters) {}

  private List<Route> routes() {
    return mappings.stream()
        .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
        .map(
            route ->
                new Route(
                    MARK + route.getValue(),
                    route.getKey().getConsumesCondition().getConsumableMediaTypes().stream()
                        .map(type -> type.getType() + "/" + type.getSubtype())
                        .toList(),
                    sluiced(route.getValue()).toList()))
        .filter(route -> !route.parameters().isEmpty())
        // Handlers can share an operation, and the document should be the same at each start.
        .sorted(Comparator.comparing(Route::mark))
        .toList();
  }

  private static void describe(
      Operation operation,
      PathItem.HttpMethod method,
      List<Route> routes,
      OpenApiOperations operations) {
    Map<String, Object> marks = operation.getExtensions();
    for (Route route : routes) {
      if (marks != null && marks.remove(route.mark()) != null) {
        route
            .parameters()
            .forEach(each -> operations.add(each, route.consumes(), method, operation));
      }
    }
  }

  private static Stream<MethodParameter> sluiced(HandlerMethod handler) {
    return Stream.of(handler.getMethodParameters())
        .filter(parameter -> parameter.hasParameterAnnotation(Sluiced.class));
  }
}
