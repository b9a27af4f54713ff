package dev.sluice.spring;

import static dev.sluice.JsonSchema.Side.INPUT;
import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static java.util.stream.Collectors.joining;

import dev.sluice.JsonSchema;
import dev.sluice.Schema;
import dev.sluice.reactor.http.Outcome;
import dev.sluice.reactor.http.Problem;
import dev.sluice.spring.Sluiced.From;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.PathItem.HttpMethod;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.util.StringUtils;

/** Adds to an operation what a {@link Sluiced} parameter accepts, and its error responses. */
final class OpenApiOperations {
  private static final JsonSchema PROBLEM =
      object()
          .description("Why a request was refused, as problem details of RFC 9457.")
          .key("type", string().optional())
          .key("title", string())
          .key("status", integer())
          .key("detail", string())
          .key(
              "errors",
              array()
                  .item(
                      object()
                          .key("pointer", string().description("Where, as a JSON Pointer."))
                          .key("code", string().description("What is wrong, as a stable code."))
                          .key("detail", string().description("The same in words."))))
          .toJsonSchema(INPUT);

  private final OpenApiComponents components;
  private final Validators validators;
  private final OpenApiBody body;
  private final int maxRecords;

  OpenApiOperations(
      OpenApiComponents components,
      Validators validators,
      UnaryOperator<String> placeholders,
      int maxRecords) {
    this.components = components;
    this.validators = validators;
    this.body = new OpenApiBody(components, placeholders);
    this.maxRecords = maxRecords;
  }

  void add(
      MethodParameter parameter, List<String> consumes, HttpMethod method, Operation operation) {
    Parameter written = parameter.getParameterAnnotation(Parameter.class);
    if (written != null && written.hidden()) {
      return;
    }
    Sluiced sluiced = requireNonNull(parameter.getParameterAnnotation(Sluiced.class));
    boolean isPartial =
        switch (sluiced.partial()) {
          case ALWAYS -> true;
          case NEVER -> false;
          case ON_PATCH -> method == HttpMethod.PATCH && sluiced.from() != From.QUERY;
        };
    Contract contract =
        SluicedContract.of(new HandlerParameter(parameter), sluiced, validators).in(Medium.JSON);
    Schema whole = validators.schema(contract);
    JsonSchema exported = (isPartial ? whole.partial() : whole).toJsonSchema(INPUT);
    Function<String, Map<String, Object>> schema =
        free ->
            OpenApiNotes.addTo(
                exported.toOpenApi(free), free, contract, isPartial, components.isVersion30());
    // The suffix distinguishes it from springdoc's schema of the class, which describes responses.
    String name = name(sluiced, parameter) + (isPartial ? "Patch" : "Input");

    addProblem(operation, "400", "The request is not valid");
    if (sluiced.from() == From.QUERY) {
      OpenApiQuery.add(components.inline(name, schema), components, operation);
    } else if (method != HttpMethod.GET || !components.isVersion30()) {
      Map<String, @Nullable Object> value = components.reference(name, schema);
      if (sluiced.from() == From.FORM) {
        body.addForm(value, parameter, consumes, operation);
      } else if (isFlux(parameter)) {
        body.addRecords(value, arrayOf(value, sluiced, parameter), parameter, consumes, operation);
      } else {
        body.addJson(value, parameter, consumes, operation);
      }
      addProblem(operation, "413", "The body is too large");
      addProblem(operation, "415", "The Content-Type or Content-Encoding is not supported");
    }
    addProblem(operation, "503", "The request could not be checked");
  }

  private Map<String, Object> arrayOf(Object value, Sluiced sluiced, MethodParameter parameter) {
    boolean isHeldBack =
        sluiced.records() == Sluiced.Records.ALL_OR_NONE
            && ResolvableType.forMethodParameter(parameter).getGeneric().toClass() != Outcome.class;
    return isHeldBack
        ? Map.of("type", "array", "items", value, "maxItems", maxRecords)
        : Map.of("type", "array", "items", value);
  }

  private void addProblem(Operation operation, String status, String description) {
    operation.setResponses(requireNonNullElseGet(operation.getResponses(), ApiResponses::new));
    ApiResponse response =
        operation
            .getResponses()
            .computeIfAbsent(status, absent -> new ApiResponse().description(description));
    if (response.get$ref() == null) {
      response.setContent(requireNonNullElseGet(response.getContent(), Content::new));
      MediaType problem =
          response.getContent().computeIfAbsent(Problem.MEDIA_TYPE, absent -> new MediaType());
      if (problem.getSchema() == null) {
        problem.setSchema(
            components.convert(components.reference("SluiceProblem", PROBLEM::toOpenApi)));
      }
    }
  }

  private static boolean isFlux(MethodParameter parameter) {
    ReactiveAdapter adapter =
        ReactiveAdapterRegistry.getSharedInstance().getAdapter(parameter.getParameterType());
    return adapter != null && adapter.isMultiValue();
  }

  /** Returns {@code V2Order} for the schema {@code v2/order}. Without a name, goes by the class. */
  private static String name(Sluiced sluiced, MethodParameter parameter) {
    String words =
        sluiced.value().isEmpty()
            ? words(ResolvableType.forMethodParameter(parameter))
            : sluiced.value();
    return Stream.of(words.split("[^A-Za-z0-9]", -1))
        .map(StringUtils::capitalize)
        .collect(joining());
  }

  private static String words(ResolvableType type) {
    Class<?> raw = type.toClass();
    boolean isWrapper =
        raw == Outcome.class || ReactiveAdapterRegistry.getSharedInstance().getAdapter(raw) != null;
    return isWrapper ? words(type.getGeneric()) : raw.getSimpleName();
  }
}
