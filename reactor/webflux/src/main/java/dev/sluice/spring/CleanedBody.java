package dev.sluice.spring;

import dev.sluice.Violation;
import dev.sluice.internal.classes.BoundValue.Finding;
import dev.sluice.internal.classes.FieldNames;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.reactor.http.ProblemException;
import dev.sluice.reactor.internal.http.PlacedViolation;
import dev.sluice.reactor.internal.http.RequestPipeline;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.MapBindingResult;
import org.springframework.web.bind.support.WebExchangeBindException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A body under {@code replace-valid} whose class has options or loads rows, so that Sluice has to
 * parse the JSON itself. If the body is invalid, Spring decodes the same bytes again, so that the
 * errors that Spring also detects keep their usual form.
 */
final class CleanedBody implements Content {
  /** The faults that keep Spring from building an object. */
  private static final Set<String> UNREADABLE = Set.of("malformed", "type");

  private final SpringBody spring;
  private final RequestPipeline<Object> pipeline;
  private final FieldNames names;

  CleanedBody(SpringBody spring, Contract contract, Validators validators) {
    this.spring = spring;
    this.pipeline = validators.pipeline(validators.schema(contract), contract, true);
    this.names = validators.fieldNames(contract);
  }

  @Override
  public HandlerParameter parameter() {
    return spring.parameter();
  }

  @Override
  public Mono<Object> argument(HandlerCall call) {
    return parameter()
        .argumentOf(parameter().isStream() ? each(call) : Mono.defer(() -> one(call)));
  }

  private Flux<Object> each(HandlerCall call) {
    return WebValidator.refusing(
        pipeline
            .recordsUntilInvalid(call.message())
            .onErrorMap(
                CleanedBody::isInvalid,
                refusal -> exception(detached(), ((ProblemException) refusal).violations(), call))
            .map(value -> validated(value, call)));
  }

  private Mono<Object> one(HandlerCall call) {
    var sent = new ByteArrayOutputStream();
    Flux<DataBuffer> noting =
        HttpMessages.chunks(call.message().buffers())
            .doOnNext(sent::writeBytes)
            .map(DefaultDataBufferFactory.sharedInstance::wrap);
    return WebValidator.refusing(
        pipeline
            .body(withBody(noting, call).message())
            .map(value -> validated(value, call))
            .onErrorResume(
                CleanedBody::isInvalid,
                refusal ->
                    reworded(((ProblemException) refusal).violations(), sent.toByteArray(), call)));
  }

  private Object validated(Object value, HandlerCall call) {
    BindingResult errors = spring.validated(value, call);
    if (errors.hasErrors()) {
      throw new WebExchangeBindException(parameter().spring(), errors);
    }
    return value;
  }

  /**
   * Signals the violations as Spring would report them. Completes empty only if the body is absent
   * and Spring allows that.
   */
  private Mono<Object> reworded(List<Violation> violations, byte[] sent, HandlerCall call) {
    HandlerCall again =
        withBody(
            sent.length == 0
                ? Flux.empty()
                : Flux.just(DefaultDataBufferFactory.sharedInstance.wrap(sent)),
            call);
    boolean isUnreadable =
        violations.stream()
            .anyMatch(
                each ->
                    UNREADABLE.contains(each.code())
                        || (each.path().isEmpty() && each.code().equals("required")));
    return spring
        .argument(again)
        .flatMap(parameter()::single)
        .map(value -> spring.validated(value, call))
        .onErrorResume(
            WebExchangeBindException.class, refusal -> Mono.just(refusal.getBindingResult()))
        .onErrorResume(error -> !isUnreadable, error -> Mono.just(detached()))
        .switchIfEmpty(isUnreadable ? Mono.empty() : Mono.fromSupplier(this::detached))
        .flatMap(errors -> Mono.error(exception(errors, violations, call)));
  }

  /**
   * Merges Spring's errors with Sluice's. Spring validated the values before cleaning, so its error
   * for a field is kept only if Sluice also rejects that field.
   */
  private WebExchangeBindException exception(
      BindingResult ofSpring, List<Violation> violations, HandlerCall call) {
    List<Finding> findings = violations.stream().map(this::finding).toList();
    Set<String> fields = findings.stream().map(Finding::field).collect(Collectors.toSet());
    BindingResult errors =
        ofSpring instanceof MapBindingResult
            ? detached()
            : new BeanPropertyBindingResult(ofSpring.getTarget(), ofSpring.getObjectName());
    ofSpring.getAllErrors().stream()
        .filter(error -> fields.contains(error instanceof FieldError at ? at.getField() : ""))
        .forEach(errors::addError);
    List<String> worded = BindErrors.fields(errors);
    return BindErrors.exception(
        parameter().spring(),
        errors,
        findings.stream().filter(each -> !worded.contains(each.field())).toList(),
        call);
  }

  private Finding finding(Violation violation) {
    // Drop the record's index, since Spring's field names for a stream do not include it.
    List<String> keys =
        Pointers.steps(violation.path()).stream().skip(parameter().isStream() ? 1 : 0).toList();
    return new Finding(
        violation, names.field(keys), Nothing.unwrap(PlacedViolation.of(violation).rejected()));
  }

  private BindingResult detached() {
    return BindErrors.detached(parameter().objectName());
  }

  private static boolean isInvalid(Throwable error) {
    return error instanceof ProblemException refusal && refusal.problem().status() == 400;
  }

  private static HandlerCall withBody(Flux<DataBuffer> body, HandlerCall call) {
    var request =
        new ServerHttpRequestDecorator(call.exchange().getRequest()) {
          @Override
          public Flux<DataBuffer> getBody() {
            return body;
          }
        };
    return new HandlerCall(call.binding(), call.exchange().mutate().request(request).build());
  }
}
