package dev.sluice.servicetests.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.Violation;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import dev.sluice.reactor.internal.fetch.FetchException;
import dev.sluice.reactor.internal.fetch.Response;
import dev.sluice.servicetests.ResponseFormat;
import dev.sluice.servicetests.internal.Verdict.Status;
import java.time.Duration;
import java.util.Map;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;
import reactor.core.publisher.Timed;
import reactor.core.scheduler.Schedulers;

/** Requests, parses and validates one call. Thread-safe. */
public final class Probe {
  private static final Verdict NO_DATA = Verdict.of(Status.SKIPPED, "there is no data to validate");

  private final Call call;
  private final SecretSchemas secrets;
  private final Validator validator;
  private final Map<String, ?> context;
  private final Limits limits;
  private final Mask mask;

  /**
   * Compiles the schema.
   *
   * @throws SchemaException if it has mistakes
   */
  public Probe(Call call, Schema schema, Sluice sluice, Map<String, ?> context) {
    this.call = call;
    this.validator = sluice.compile(schema);
    this.context = context;
    this.limits = sluice.limits();
    this.secrets = new SecretSchemas(schema);
    this.mask = Mask.of(call, secrets);
  }

  /** Returns the call's name, masked and on one line. */
  public String subject() {
    return mask.text(call.subject());
  }

  /**
   * Calls the service once for each subscription. A result is emitted however the service behaves.
   */
  public Mono<ProbeResult> run(Trace trace) {
    return WarmUp.ONCE
        .publishOn(Schedulers.boundedElastic())
        .then(Mono.defer(() -> exchange(new Transcript(trace, call, secrets, limits))));
  }

  private Mono<ProbeResult> exchange(Transcript transcript) {
    transcript.begin();
    var exchange = new Exchange(call, limits.get(Limit.DOCUMENT_SIZE));
    return exchange
        .run()
        .materialize()
        .timed()
        // Parsing and logging on the event loop would add to the times of other calls.
        .publishOn(Schedulers.boundedElastic())
        .doOnNext(end -> transcript.traffic(exchange.hops(), end.elapsed()))
        .flatMap(this::judge)
        .publishOn(Schedulers.boundedElastic())
        .doOnNext(transcript::end);
  }

  private Mono<ProbeResult> judge(Timed<Signal<Response>> end) {
    Duration took = end.elapsed();
    CallOptions options = call.options();
    Response response = end.get().get();
    if (response == null) {
      return noData(took, FetchErrors.explain(requireNonNull(end.get().getThrowable()), limits));
    }
    int status = response.status().code();
    if (!options.expects(status)) {
      return noData(
          took,
          FetchErrors.NOT_FETCHED
              + "the status is "
              + status
              + ", not "
              + options.expectedStatuses());
    }
    if (status == 206 && !options.expectsPart()) {
      return noData(
          took, FetchErrors.NOT_FETCHED + "the status is 206, but no range was asked for");
    }
    ResponseFormat format = ResponseData.format(response, options);
    Object data;
    try {
      data = ResponseData.parse(response, format, limits);
    } catch (FetchException e) {
      return noData(took, FetchErrors.explain(e, limits));
    } catch (MalformedException | LimitException e) {
      return noData(took, "the data could not be parsed: " + e.getMessage());
    }
    return validator
        .apply(data, context)
        .map(result -> verdict(result, remark(response, format)))
        .onErrorResume(
            CouldNotCheckException.class,
            e -> Mono.just(Verdict.of(Status.UNDECIDED, mask.line(String.valueOf(e.getMessage())))))
        .map(validating -> outcome(took, punctuality(took), validating));
  }

  private Verdict punctuality(Duration took) {
    Duration limit = call.options().slowAbove();
    return took.compareTo(limit) <= 0
        ? Verdict.PASSED
        : Verdict.of(
            Status.SKIPPED,
            "the response is slow: it took "
                + ProbeResult.inWords(took)
                + ", more than "
                + ProbeResult.inWords(limit));
  }

  private Verdict verdict(Result result, String remark) {
    return result.isValid()
        ? Verdict.PASSED
        : new Verdict(
            Status.FAILED,
            "validation failed" + remark + ":",
            result.violations().stream().map(this::show).toList());
  }

  private String show(Violation violation) {
    String path = secrets.hideInPath(violation.path());
    return mask.line((path.isEmpty() ? "" : path + ": ") + violation.message());
  }

  /**
   * Returns a remark for the two causes that violations alone would not explain: an empty response,
   * and one that was read as text.
   */
  private static String remark(Response response, ResponseFormat format) {
    if (response.body().length == 0) {
      return " for an empty response";
    }
    return format == ResponseFormat.TEXT ? " for a response read as text" : "";
  }

  private Mono<ProbeResult> noData(Duration took, String reason) {
    return Mono.just(outcome(took, Verdict.of(Status.FAILED, mask.line(reason)), NO_DATA));
  }

  private ProbeResult outcome(Duration took, Verdict fetching, Verdict validating) {
    CallOptions options = call.options();
    return new ProbeResult(
        subject(), took, options.slowAbove(), options.timeout(), fetching, validating);
  }
}
