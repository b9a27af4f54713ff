package dev.sluice.servicetests;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.servicetests.internal.Call;
import dev.sluice.servicetests.internal.CallOptions;
import dev.sluice.servicetests.internal.Probe;
import dev.sluice.servicetests.internal.ProbeResult;
import dev.sluice.servicetests.internal.Trace;
import dev.sluice.servicetests.internal.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import reactor.core.publisher.Mono;

/**
 * A check of the response at one path of a service. It is defined once, and creates JUnit dynamic
 * tests for any number of base URLs. Immutable.
 *
 * <pre><code>
 * &#64;TestFactory
 * List&lt;DynamicNode&gt; ping() {
 *   var ping = ServiceCheck.of("Ping", "/do/ping", string().allow("OK"));
 *   return List.of(ping.at("node-1", "http://10.0.0.1"), ping.at("node-2", "http://10.0.0.2"));
 * }
 * </code></pre>
 *
 * <p>The environment variables {@code VERBOSE=1} and {@code DEBUG=http:*} log the calls and their
 * traffic, with credentials masked.
 */
public final class ServiceCheck {
  private final String name;
  private final String path;
  private final Schema schema;
  private final CallOptions options;
  private final Sluice sluice;

  private ServiceCheck(
      String name, String path, Schema schema, CallOptions options, Sluice sluice) {
    this.name = requireNonNull(name);
    this.path = requireNonNull(path);
    this.schema = requireNonNull(schema);
    this.options = options;
    this.sluice = requireNonNull(sluice);
  }

  /**
   * Defines a check.
   *
   * @param path what is appended to each base URL; it may hold a query
   */
  public static ServiceCheck of(String name, String path, Schema schema) {
    return new ServiceCheck(name, path, schema, CallOptions.NONE, Sluice.create());
  }

  /**
   * Defines a check with a schema in its data form.
   *
   * @throws dev.sluice.SchemaException if the schema has mistakes
   */
  public static ServiceCheck of(String name, String path, Map<String, ?> schema) {
    return of(name, path, Schemas.loader().fromData(schema));
  }

  /**
   * Defines a check with a schema file, which is read at once.
   *
   * @throws dev.sluice.SchemaException if the file cannot be read or has mistakes
   */
  public static ServiceCheck of(String name, String path, Path schema) {
    return of(name, path, Schemas.load(schema));
  }

  /** Returns this check with these options merged over those that it has. */
  public ServiceCheck with(RequestOptions request) {
    return new ServiceCheck(name, path, schema, request.unwrap().over(options), sluice);
  }

  /**
   * Returns this check with the rules, lookups, sources and limits of an instance. {@link
   * dev.sluice.Limit#DOCUMENT_SIZE} bounds the response.
   */
  public ServiceCheck using(Sluice sluice) {
    return new ServiceCheck(name, path, schema, options, sluice);
  }

  /** Returns the two tests for a base URL, as {@link #at(String, String, RequestOptions)} does. */
  public DynamicContainer at(String label, String baseUrl) {
    return at(label, baseUrl, RequestOptions.request());
  }

  /**
   * Returns two tests, which share one request that is sent when the first of them runs.
   *
   * <ul>
   *   <li>"should get data for ..." fails if the name does not resolve or the data cannot be
   *       fetched or parsed, and is skipped if the response is slow.
   *   <li>"should validate by schema for ..." fails with the violations, and is skipped if there is
   *       no data.
   * </ul>
   *
   * @param request merged over the check's options
   * @throws IllegalArgumentException if the URL is not an HTTP or HTTPS URL
   * @throws dev.sluice.SchemaException if the schema has mistakes
   */
  public DynamicContainer at(String label, String baseUrl, RequestOptions request) {
    String subject = Call.subject(name, label);
    Call call = Call.of(subject, baseUrl, path, request.unwrap().over(options));
    var probe = new Probe(call, schema, sluice, Map.of());
    Mono<ProbeResult> outcome =
        probe.run(Trace.fromEnvironment(System.out::println, System.err::println)).cache();
    return dynamicContainer(
        probe.subject(),
        List.of(
            dynamicTest(
                ProbeResult.fetchingTest(probe.subject()),
                () -> report(outcome.map(ProbeResult::fetching))),
            dynamicTest(
                ProbeResult.validatingTest(probe.subject()),
                () -> report(outcome.map(ProbeResult::validating)))));
  }

  private static void report(Mono<Verdict> pending) {
    Verdict verdict = requireNonNull(pending.block());
    switch (verdict.status()) {
      case PASSED -> {}
      case SKIPPED -> Assumptions.abort(verdict.text());
      case FAILED, UNDECIDED -> Assertions.fail(verdict.text());
    }
  }
}
