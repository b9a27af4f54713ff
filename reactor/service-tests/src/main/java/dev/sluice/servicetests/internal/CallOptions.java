package dev.sluice.servicetests.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Plain;
import dev.sluice.servicetests.ResponseFormat;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Base64;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * The options of a request, of which only those that were set take part in a merge. Immutable. A
 * setter's {@link IllegalArgumentException} never contains the value, which may be a secret.
 */
public final class CallOptions {
  public static final CallOptions NONE = new CallOptions(Map.of(), Map.of(), Map.of(), Set.of());

  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration MAX_TIMEOUT = Duration.ofDays(1);
  private static final double DEFAULT_WARN_PERCENT = 50;
  private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]++");
  private static final Pattern HEADER_VALUE = Pattern.compile("[\\t\\x20-\\x7e\\xa0-\\xff]*+");

  private static final Key<String> METHOD = new Key<>();
  private static final Key<Body> BODY = new Key<>();
  private static final Key<List<Integer>> STATUSES = new Key<>();
  private static final Key<List<X509Certificate>> TRUSTED = new Key<>();
  private static final Key<ResponseFormat> FORMAT = new Key<>();
  private static final Key<Duration> TIMEOUT = new Key<>();
  private static final Key<Double> WARN_PERCENT = new Key<>();
  private static final Key<HostResolver> RESOLVER = new Key<>();

  record Body(String text, String contentType) {}

  private static final class Key<T> {
    @SuppressWarnings("unchecked") // Only with() puts a value under a key.
    Optional<T> in(CallOptions options) {
      return Optional.ofNullable((T) options.values.get(this));
    }
  }

  private final Map<Key<?>, Object> values;
  private final Map<String, String> headers;
  private final Map<String, List<String>> query;
  private final Set<String> secrets;

  private CallOptions(
      Map<Key<?>, Object> values,
      Map<String, String> headers,
      Map<String, List<String>> query,
      Set<String> secrets) {
    this.values = values;
    this.headers = headers;
    this.query = query;
    this.secrets = secrets;
  }

  /** Returns these options, with those of {@code base} where they say nothing. */
  public CallOptions over(CallOptions base) {
    Set<String> allSecrets = new HashSet<>(base.secrets);
    allSecrets.addAll(secrets);
    return new CallOptions(
        merge(new HashMap<>(), base.values, values),
        merge(new TreeMap<>(String.CASE_INSENSITIVE_ORDER), base.headers, headers),
        merge(new LinkedHashMap<>(), base.query, query),
        Set.copyOf(allSecrets));
  }

  public CallOptions method(String method) {
    require(TOKEN.matcher(method).matches(), "The method must be one word, such as POST");
    return with(METHOD, method.toUpperCase(Locale.ROOT));
  }

  String method() {
    return METHOD.in(this).orElse(body().isPresent() ? "POST" : "GET");
  }

  public CallOptions header(String name, String value) {
    require(TOKEN.matcher(name).matches(), "A header's name must be one word, such as X-Tenant");
    require(
        HEADER_VALUE.matcher(value).matches(),
        "The header " + name + " must be one line of Latin-1 text");
    return new CallOptions(Map.of(), Map.of(name, value.strip()), Map.of(), Set.of()).over(this);
  }

  Map<String, String> headers() {
    return headers;
  }

  public CallOptions query(String name, List<String> values) {
    return new CallOptions(Map.of(), Map.of(), Map.of(name, List.copyOf(values)), Set.of())
        .over(this);
  }

  Map<String, List<String>> query() {
    return query;
  }

  public CallOptions body(String text) {
    return with(BODY, new Body(requireNonNull(text), "text/plain; charset=utf-8"));
  }

  Optional<Body> body() {
    return BODY.in(this);
  }

  public CallOptions json(Object value) {
    try {
      return with(
          BODY, new Body(Json.write(Plain.of(value, Limits.defaults())), "application/json"));
    } catch (LimitException e) {
      throw new IllegalArgumentException("The body " + e.getMessage(), e);
    }
  }

  public CallOptions basicAuth(String user, String password) {
    require(user.indexOf(':') < 0, "A user's name cannot hold a colon");
    String pair = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    // Without a password, the user name is a token and therefore the secret.
    return header("Authorization", "Basic " + pair).secret(password.isEmpty() ? user : password);
  }

  public CallOptions bearerAuth(String token) {
    return header("Authorization", "Bearer " + requireNonNull(token));
  }

  /** Notes a text that no output may show. */
  public CallOptions secret(String text) {
    return new CallOptions(Map.of(), Map.of(), Map.of(), Set.of(text)).over(this);
  }

  Set<String> secrets() {
    return secrets;
  }

  public CallOptions expectStatus(List<Integer> statuses) {
    require(
        !statuses.isEmpty() && statuses.stream().allMatch(code -> code >= 200 && code <= 599),
        "An expected status must be from 200 to 599");
    return with(STATUSES, List.copyOf(statuses));
  }

  boolean expects(int status) {
    return STATUSES.in(this).map(codes -> codes.contains(status)).orElse(status / 100 == 2);
  }

  /** Whether a 206 was asked for, so that it cannot be mistaken for the whole. */
  boolean expectsPart() {
    return STATUSES.in(this).isPresent()
        || headers().keySet().stream().anyMatch("Range"::equalsIgnoreCase);
  }

  String expectedStatuses() {
    return STATUSES
        .in(this)
        .map(codes -> codes.stream().map(String::valueOf).collect(joining(" or ")))
        .orElse("2xx");
  }

  public CallOptions trustStore(Path file, @Nullable String password) {
    return trusting(TrustStores.read(file, password));
  }

  CallOptions trusting(List<X509Certificate> certificates) {
    return with(TRUSTED, certificates);
  }

  Optional<List<X509Certificate>> trusted() {
    return TRUSTED.in(this);
  }

  public CallOptions parseAs(ResponseFormat format) {
    return with(FORMAT, format);
  }

  Optional<ResponseFormat> format() {
    return FORMAT.in(this);
  }

  public CallOptions timeout(Duration timeout) {
    require(
        timeout.compareTo(Duration.ofMillis(1)) >= 0 && timeout.compareTo(MAX_TIMEOUT) <= 0,
        "The time-out must be from 1 ms to 1 day");
    return with(TIMEOUT, timeout);
  }

  Duration timeout() {
    return TIMEOUT.in(this).orElse(DEFAULT_TIMEOUT);
  }

  public CallOptions warnAtPercent(double percent) {
    require(percent > 0 && percent <= 100, "The warning must be above 0% and at most 100%");
    return with(WARN_PERCENT, percent);
  }

  Duration slowAbove() {
    double percent = WARN_PERCENT.in(this).orElse(DEFAULT_WARN_PERCENT);
    return Duration.ofNanos(Math.round(timeout().toNanos() * percent / 100));
  }

  public CallOptions resolver(Function<String, ? extends Publisher<InetAddress>> addresses) {
    return with(RESOLVER, new HostResolver(requireNonNull(addresses)));
  }

  HostResolver resolver() {
    return RESOLVER.in(this).orElse(HostResolver.SYSTEM);
  }

  private <T> CallOptions with(Key<T> key, T value) {
    return new CallOptions(Map.of(key, value), Map.of(), Map.of(), Set.of()).over(this);
  }

  private static <K, V> Map<K, V> merge(Map<K, V> into, Map<K, V> base, Map<K, V> own) {
    into.putAll(base);
    into.putAll(own);
    return Collections.unmodifiableMap(into);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
