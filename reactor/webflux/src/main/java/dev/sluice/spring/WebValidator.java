package dev.sluice.spring;

import dev.sluice.CouldNotCheckException;
import dev.sluice.InvalidDataException;
import dev.sluice.reactor.http.Outcome;
import dev.sluice.reactor.http.ProblemException;
import dev.sluice.reactor.internal.http.HttpMessage;
import dev.sluice.reactor.internal.http.RequestPipeline;
import java.util.List;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import org.springframework.http.HttpMethod;
import org.springframework.web.reactive.function.UnsupportedMediaTypeException;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.server.ServerRequest;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Validates the requests of functional routes and the responses of {@code WebClient} against a
 * schema, and binds them to a type. Obtain an instance from {@link Validators#web} at start-up.
 * Thread-safe.
 *
 * <p>The body is not read before subscription. The methods that take a request signal {@link
 * RequestRefusedException} if it is rejected or could not be checked. They check the body or form
 * of a PATCH request with the partial schema.
 *
 * @param <T> the type that cleaned values are bound to, by the application's {@code JsonMapper}
 */
public final class WebValidator<T> {
  /** The checks of a whole value, and those of a PATCH. */
  record Pipelines<T>(RequestPipeline<T> whole, RequestPipeline<T> patch) {
    RequestPipeline<T> of(ExchangeMessage request) {
      return request.exchange().getRequest().getMethod().equals(HttpMethod.PATCH) ? patch : whole;
    }
  }

  private final Pipelines<T> json;
  private final Pipelines<T> text;
  private final RequestPipeline<T> responses;
  private final int maxRecords;

  WebValidator(Pipelines<T> json, Pipelines<T> text, RequestPipeline<T> responses, int maxRecords) {
    this.responses = responses;
    this.json = json;
    this.text = text;
    this.maxRecords = maxRecords;
  }

  /** Checks a JSON body. */
  public Mono<T> body(ServerRequest request) {
    return body(ExchangeMessage.of(request));
  }

  Mono<T> body(ExchangeMessage request) {
    return refusing(json.of(request).body(request));
  }

  /** Checks the query parameters as one object. */
  public Mono<T> query(ServerRequest request) {
    return query(ExchangeMessage.of(request));
  }

  Mono<T> query(ExchangeMessage request) {
    return refusing(text.whole().query(request));
  }

  /** Checks the fields of a URL-encoded or multipart form as one object. Files are left out. */
  public Mono<T> form(ServerRequest request) {
    return form(ExchangeMessage.of(request));
  }

  Mono<T> form(ExchangeMessage request) {
    return refusing(text.of(request).form(request));
  }

  /** Checks all records of a JSON array or of NDJSON, and emits them only if all are valid. */
  public Mono<List<T>> allRecords(ServerRequest request) {
    return allRecords(ExchangeMessage.of(request));
  }

  Mono<List<T>> allRecords(ExchangeMessage request) {
    return refusing(json.of(request).allRecords(request, maxRecords));
  }

  /**
   * Emits the records of a JSON array or of NDJSON with backpressure. At the first invalid record,
   * it stops reading and signals {@link RequestRefusedException}.
   */
  public Flux<T> recordsUntilInvalid(ServerRequest request) {
    return recordsUntilInvalid(ExchangeMessage.of(request));
  }

  Flux<T> recordsUntilInvalid(ExchangeMessage request) {
    return refusing(json.of(request).recordsUntilInvalid(request));
  }

  /**
   * Emits an {@link Outcome} for each record of a JSON array or of NDJSON, with backpressure. An
   * invalid record does not end the stream.
   */
  public Flux<Outcome<T>> outcomes(ServerRequest request) {
    return outcomes(ExchangeMessage.of(request));
  }

  Flux<Outcome<T>> outcomes(ExchangeMessage request) {
    return refusing(json.of(request).outcomes(request));
  }

  /**
   * Checks the JSON body of a response, for {@code exchangeToMono}. Signals {@code
   * WebClientResponseException} for a status of 400 or above, {@link UnsupportedMediaTypeException}
   * if the body is not of a JSON media type, {@link InvalidDataException} if it is invalid, and
   * {@link CouldNotCheckException} if a lookup, rule or source fails.
   */
  public Mono<T> response(ClientResponse response) {
    return received(response, responses::body).single();
  }

  /**
   * Emits the records of a response up to the first invalid one, for {@code exchangeToFlux}. Errors
   * are those of {@link #response}.
   */
  public Flux<T> responseRecords(ClientResponse response) {
    return received(response, responses::recordsUntilInvalid);
  }

  /** Emits an {@link Outcome} for each record of a response, for {@code exchangeToFlux}. */
  public Flux<Outcome<T>> responseOutcomes(ClientResponse response) {
    return received(response, responses::outcomes);
  }

  static <R> Mono<R> refusing(Mono<R> checked) {
    return checked.onErrorMap(ProblemException.class, RequestRefusedException::new);
  }

  static <R> Flux<R> refusing(Flux<R> checked) {
    return checked.onErrorMap(ProblemException.class, RequestRefusedException::new);
  }

  /**
   * Checks a response, and replaces a {@link ProblemException} by another error. Otherwise another
   * server's invalid answer would reach our own client as a fault of its request.
   */
  private static <R> Flux<R> received(
      ClientResponse response, Function<HttpMessage, Publisher<R>> check) {
    if (response.statusCode().isError()) {
      return response.<R>createError().flux();
    }
    return Flux.from(check.apply(new ResponseMessage(response)))
        .onErrorMap(
            ProblemException.class,
            refusal ->
                refusal.violations().isEmpty()
                    ? new UnsupportedMediaTypeException(refusal.problem().detail())
                    : new InvalidDataException("The response", refusal.violations()));
  }
}
