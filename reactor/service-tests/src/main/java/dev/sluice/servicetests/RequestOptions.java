package dev.sluice.servicetests;

import dev.sluice.servicetests.internal.CallOptions;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.reactivestreams.Publisher;

/**
 * The options of a request to a service, and the status and response time that are expected.
 * Immutable: each method returns new options, or throws {@link IllegalArgumentException} for an
 * unusable argument.
 *
 * <p>A call's options are merged over its check's: headers and query parameters by name, and any
 * other option that the call sets as a whole.
 */
public final class RequestOptions {
  private static final RequestOptions NONE = new RequestOptions(CallOptions.NONE);

  private final CallOptions options;

  private RequestOptions(CallOptions options) {
    this.options = options;
  }

  /** Returns options with nothing set. */
  public static RequestOptions request() {
    return NONE;
  }

  /** Sets the method. The default is GET, or POST if there is a body. */
  public RequestOptions method(String method) {
    return new RequestOptions(options.method(method));
  }

  /** Sets a header. Names are case-insensitive, and an earlier value is replaced. */
  public RequestOptions header(String name, String value) {
    return new RequestOptions(options.header(name, value));
  }

  /**
   * Sets a query parameter, which is sent encoded, once for each value. Passing no values removes
   * the parameter.
   */
  public RequestOptions query(String name, String... values) {
    return new RequestOptions(options.query(name, List.of(values)));
  }

  /**
   * Sets a string as the body, in UTF-8. It is {@code text/plain} unless a header says otherwise.
   */
  public RequestOptions body(String text) {
    return new RequestOptions(options.body(text));
  }

  /** Sets a map, list, record or bean as the body, in JSON. */
  public RequestOptions json(Object value) {
    return new RequestOptions(options.json(value));
  }

  /** Sets the header {@code Authorization} to a user and a password. */
  public RequestOptions basicAuth(String user, String password) {
    return new RequestOptions(options.basicAuth(user, password));
  }

  /** Sets the header {@code Authorization} to a bearer token. */
  public RequestOptions bearerAuth(String token) {
    return new RequestOptions(options.bearerAuth(token));
  }

  /**
   * Sets the statuses that count as success, instead of 200 to 299. A redirect that is listed here
   * is not followed.
   */
  public RequestOptions expectStatus(int... statuses) {
    return new RequestOptions(options.expectStatus(Arrays.stream(statuses).boxed().toList()));
  }

  /** Trusts the certificates in a PEM file instead of the JVM's. The file is read at once. */
  public RequestOptions trustStore(Path file) {
    return new RequestOptions(options.trustStore(file, null));
  }

  /** Trusts the certificates in a PKCS #12 or JKS file instead of the JVM's. It is read at once. */
  public RequestOptions trustStore(Path file, String password) {
    return new RequestOptions(options.trustStore(file, password));
  }

  /** Reads the response in this format, whatever its content type. */
  public RequestOptions parseAs(ResponseFormat format) {
    return new RequestOptions(options.parseAs(format));
  }

  /** Sets the time from resolving the name to the response's last byte; by default 10 seconds. */
  public RequestOptions timeout(Duration timeout) {
    return new RequestOptions(options.timeout(timeout));
  }

  /**
   * Sets the percentage of the time-out above which a response is reported as slow. The default is
   * 50.
   */
  public RequestOptions warnAtPercent(double percent) {
    return new RequestOptions(options.warnAtPercent(percent));
  }

  /**
   * Resolves host names in place of the system, for example to reach one node under the name in its
   * certificate. A name without addresses does not resolve. The function must not block.
   */
  public RequestOptions resolver(Function<String, ? extends Publisher<InetAddress>> resolver) {
    return new RequestOptions(options.resolver(resolver));
  }

  CallOptions unwrap() {
    return options;
  }
}
