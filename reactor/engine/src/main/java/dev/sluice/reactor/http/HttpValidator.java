package dev.sluice.reactor.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.Result;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.http.Problems;
import dev.sluice.reactor.internal.http.RequestPipeline;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Checks the requests of plain reactor-netty handlers. Instances are thread-safe, and should be
 * created at start-up.
 *
 * <pre>{@code
 * var order = HttpValidator.of(sluice.compile(schema), Order.class);
 * routes.post("/orders", answeringProblems((request, response) ->
 *     order.body(request).flatMap(store::save).then(response.status(201).send())));
 * }</pre>
 *
 * <p>The body is not read before subscription. Each method signals {@link ProblemException} if the
 * request is rejected or could not be checked. A body, or one record of it, may be as large as
 * {@link Limit#DOCUMENT_SIZE}. References can read {@code context://path/NAME} and {@code
 * context://header/NAME}.
 *
 * @param <T> the type that cleaned values are bound to, as by {@link Result#as}
 */
public final class HttpValidator<T> {
  private final RequestPipeline<T> pipeline;

  private HttpValidator(RequestPipeline<T> pipeline) {
    this.pipeline = pipeline;
  }

  /** Returns an instance that checks with the validator and binds to the type. */
  public static <T> HttpValidator<T> of(Validator validator, Class<T> type) {
    return new HttpValidator<>(new RequestPipeline<>(validator, type, Set.of()));
  }

  /**
   * Wraps a handler so that a {@link ProblemException} or {@link CouldNotCheckException} is
   * answered with problem details. Other errors are propagated, as is any error after the response
   * headers have been sent.
   */
  public static BiFunction<HttpServerRequest, HttpServerResponse, Mono<Void>> answeringProblems(
      BiFunction<HttpServerRequest, HttpServerResponse, ? extends Publisher<Void>> handler) {
    return (request, response) ->
        Mono.defer(() -> Mono.from(handler.apply(request, response)))
            .onErrorMap(CouldNotCheckException.class, Problems::unavailable)
            .onErrorResume(ProblemException.class, refusal -> answer(refusal, response));
  }

  /** Checks a JSON body. */
  public Mono<T> body(HttpServerRequest request) {
    return pipeline.body(new NettyRequest(request));
  }

  /** Checks the query parameters as one object. */
  public Mono<T> query(HttpServerRequest request) {
    return pipeline.query(new NettyRequest(request));
  }

  /** Checks the fields of a URL-encoded form as one object. */
  public Mono<T> form(HttpServerRequest request) {
    return pipeline.form(new NettyRequest(request));
  }

  /**
   * Checks all records of a JSON array or of NDJSON, and emits them only if all are valid. The
   * request is rejected with status 413 if it has more than {@code maxRecords} records, or if the
   * whole body exceeds {@link Limit#DOCUMENT_SIZE}.
   */
  public Mono<List<T>> allRecords(HttpServerRequest request, int maxRecords) {
    return pipeline.allRecords(new NettyRequest(request), maxRecords);
  }

  /**
   * Emits the records of a JSON array or of NDJSON with backpressure. At the first invalid record,
   * it stops reading and signals {@link ProblemException}.
   */
  public Flux<T> recordsUntilInvalid(HttpServerRequest request) {
    return pipeline.recordsUntilInvalid(new NettyRequest(request));
  }

  /**
   * Emits an {@link Outcome} for each record of a JSON array or of NDJSON, with backpressure. An
   * invalid record does not end the stream.
   */
  public Flux<Outcome<T>> outcomes(HttpServerRequest request) {
    return pipeline.outcomes(new NettyRequest(request));
  }

  private static Mono<Void> answer(ProblemException refusal, HttpServerResponse response) {
    if (response.hasSentHeaders()) {
      return Mono.error(refusal);
    }
    byte[] json = refusal.problem().toJson().getBytes(UTF_8);
    return response
        .status(refusal.problem().status())
        .header("Content-Type", Problem.MEDIA_TYPE)
        .chunkedTransfer(false)
        .header("Content-Length", Integer.toString(json.length))
        .sendByteArray(Mono.just(json))
        .then();
  }
}
