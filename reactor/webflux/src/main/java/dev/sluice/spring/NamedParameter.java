package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.Schema;
import dev.sluice.Violation;
import dev.sluice.internal.classes.Annotated;
import dev.sluice.internal.classes.BoundSchema;
import dev.sluice.internal.classes.BoundSchema.Extent;
import dev.sluice.internal.classes.BoundValue;
import dev.sluice.internal.classes.BoundValue.Finding;
import dev.sluice.internal.classes.FieldNames;
import dev.sluice.internal.data.JsonBytes;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Failure;
import dev.sluice.reactor.http.ProblemException;
import dev.sluice.reactor.internal.http.Parameters;
import dev.sluice.reactor.internal.http.PlacedViolation;
import dev.sluice.reactor.internal.http.RequestPipeline;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.CookieValueMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.MatrixVariableMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.PathVariableMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestHeaderMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestParamMethodArgumentResolver;
import org.springframework.web.server.MissingRequestValueException;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Mono;

/**
 * A path variable, query parameter, header or cookie. Spring converts it, and Sluice judges the
 * result.
 */
final class NamedParameter {
  static final String PATH = "path";

  private static final Map<Class<?>, String> PARTS =
      Map.of(
          PathVariableMethodArgumentResolver.class,
          PATH,
          MatrixVariableMethodArgumentResolver.class,
          PATH,
          RequestParamMethodArgumentResolver.class,
          "query",
          RequestHeaderMethodArgumentResolver.class,
          "header",
          CookieValueMethodArgumentResolver.class,
          "cookie");

  /** What has become of the parameter in one request. */
  sealed interface Verdict {
    List<Finding> findings();
  }

  /** The value is valid. */
  record Passed(@Nullable Object argument) implements Verdict {
    @Override
    public List<Finding> findings() {
      return List.of();
    }
  }

  /** The value is missing, or cannot be converted to the parameter's type. */
  record Unreadable(ServerWebInputException error, List<Finding> findings) implements Verdict {}

  /** The value violates a Jakarta constraint, so no lookup was called. */
  record Broken(@Nullable Object argument, List<Finding> findings) implements Verdict {}

  /** The value violates one of Sluice's annotations. */
  record Refused(List<Finding> findings) implements Verdict {}

  private final HandlerParameter parameter;
  private final HandlerMethodArgumentResolver reader;
  private final String name;
  private final String part;
  private final boolean showsValues;
  private final boolean coversConstraints;
  private final RequestPipeline<Object> constraints;
  private final RequestPipeline<Object> own;

  /**
   * A variant of the parameter for which Spring returns the unconverted string, or null if Sluice's
   * annotations do not need that.
   */
  private final @Nullable MethodParameter asText;

  private final boolean hasDefault;

  NamedParameter(
      HandlerParameter parameter,
      HandlerMethodArgumentResolver reader,
      List<Class<?>> groups,
      Validators validators) {
    this.parameter = parameter;
    this.reader = reader;
    this.name = nameOf(parameter.spring());
    this.part = requireNonNull(PARTS.get(reader.getClass()));
    Annotated annotations = parameter.annotations();
    var contract =
        new Contract("", parameter.valueType(), annotations.own(), null, groups, Medium.TEXT);
    BoundSchema ofJakarta =
        validators.bound(contract.with(annotations.constraints()), Extent.PARAMETER);
    this.coversConstraints = ofJakarta.isComplete();
    this.constraints = validators.judge(ofJakarta, null);
    this.asText = annotations.hasOptions() ? new AsText(parameter.spring()) : null;
    Schema schema =
        asText == null
            ? validators.bound(contract, Extent.PARAMETER)
            : validators.schema(ofText(contract));
    this.showsValues = !schema.toJson().contains("\"secret\"");
    this.own =
        asText == null
            ? validators.judge(schema, null)
            : validators.pipeline(schema, contract, true);
    this.hasDefault = schema.options().containsKey("default");
  }

  static boolean isReadBy(HandlerMethodArgumentResolver reader) {
    return PARTS.containsKey(reader.getClass());
  }

  HandlerParameter parameter() {
    return parameter;
  }

  /** Whether Sluice can check all its constraints without a Bean Validation provider. */
  boolean coversConstraints() {
    return coversConstraints;
  }

  Mono<Verdict> verdict(HandlerCall call) {
    Mono<Verdict> converted =
        read(parameter.spring(), call)
            .flatMap(value -> judged(value.orElse(null), asText == null, call));
    Mono<Verdict> verdict =
        asText == null
            ? converted
            : read(asText, call)
                .flatMap(text -> text.isEmpty() && !hasDefault ? converted : cleaned(text, call));
    return WebValidator.refusing(
        verdict
            .onErrorResume(ServerWebInputException.class, error -> Mono.just(unreadable(error)))
            .onErrorResume(
                ProblemException.class,
                refusal ->
                    refusal.problem().status() == 400
                        ? Mono.just(refused(refusal.violations()))
                        : Mono.error(refusal)));
  }

  private Mono<Optional<Object>> read(MethodParameter as, HandlerCall call) {
    return Mono.defer(() -> reader.resolveArgument(as, call.binding(), call.exchange()))
        .singleOptional();
  }

  private Mono<Verdict> cleaned(Optional<Object> text, HandlerCall call) {
    Object sent =
        text.map(each -> each instanceof String one && isList() ? Parameters.commaList(one) : each)
            .orElse(new JsonBytes("null".getBytes(UTF_8)));
    return own.value(sent, call.message()).flatMap(value -> judged(value, false, call));
  }

  private Mono<Verdict> judged(@Nullable Object value, boolean asksOwn, HandlerCall call) {
    return findings(constraints, value, call)
        .flatMap(
            broken -> {
              if (!broken.isEmpty()) {
                return Mono.just(new Broken(value, broken));
              }
              return (asksOwn ? findings(own, value, call) : Mono.just(broken))
                  .map(found -> found.isEmpty() ? new Passed(value) : new Refused(found));
            });
  }

  private Mono<List<Finding>> findings(
      RequestPipeline<Object> judge, @Nullable Object value, HandlerCall call) {
    var bound = new BoundValue(value, List.of());
    return judge
        .violations(bound, call.message())
        .map(
            violations ->
                bound.findings(violations).stream()
                    .map(each -> placed(each.violation(), each.field(), each.rejected()))
                    .toList());
  }

  private Verdict refused(List<Violation> violations) {
    return new Refused(
        violations.stream()
            .map(
                each ->
                    placed(each, each.field(), Nothing.unwrap(PlacedViolation.of(each).rejected())))
            .toList());
  }

  private Verdict unreadable(ServerWebInputException error) {
    Object sent =
        error.getCause() instanceof TypeMismatchException mismatch ? mismatch.getValue() : null;
    Failure failure =
        error instanceof MissingRequestValueException
            ? Failure.REQUIRED
            : Failure.of("type.target");
    return new Unreadable(
        error, List.of(placed(own.problems().violations(failure).get(0), "", sent)));
  }

  private Finding placed(Violation violation, String inside, @Nullable Object rejected) {
    String field = inside.isEmpty() || inside.startsWith("[") ? inside : "." + inside;
    var placed =
        new PlacedViolation(violation, FieldNames.NONE.pointer(inside), null, Nothing.MISSING);
    return new Finding(placed.below(name, part), name + field, showsValues ? rejected : null);
  }

  /**
   * If the parameter loads a row, returns a contract for strings, since the request contains the
   * row's key and not the row.
   */
  private Contract ofText(Contract contract) {
    Type text =
        isList()
            ? ResolvableType.forClassWithGenerics(List.class, String.class).getType()
            : String.class;
    return contract.onUse().loads()
        ? new Contract("", text, contract.onUse(), null, contract.groups(), Medium.TEXT)
        : contract;
  }

  private boolean isList() {
    Class<?> type = parameter.spring().nestedIfOptional().getNestedParameterType();
    return type.isArray() || Collection.class.isAssignableFrom(type);
  }

  private static String nameOf(MethodParameter parameter) {
    return Stream.of(parameter.getParameterAnnotations())
        .filter(each -> each.annotationType().getPackage().equals(PathVariable.class.getPackage()))
        .flatMap(each -> MergedAnnotation.from(each).getValue("name", String.class).stream())
        .filter(each -> !each.isEmpty())
        .findFirst()
        .orElseGet(() -> String.valueOf(parameter.getParameterName()));
  }

  /** A parameter of the type {@code Object}, for which Spring converts nothing. */
  private static final class AsText extends MethodParameter {
    private final MethodParameter declared;

    AsText(MethodParameter declared) {
      super(declared);
      this.declared = declared;
    }

    @Override
    public Class<?> getParameterType() {
      return Object.class;
    }

    @Override
    public Type getGenericParameterType() {
      return Object.class;
    }

    @Override
    public boolean isOptional() {
      return declared.isOptional();
    }

    @Override
    public Annotation[] getParameterAnnotations() {
      return declared.getParameterAnnotations();
    }
  }
}
