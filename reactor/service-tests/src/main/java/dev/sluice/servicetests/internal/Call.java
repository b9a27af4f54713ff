package dev.sluice.servicetests.internal;

import dev.sluice.reactor.internal.fetch.HttpUrl;
import dev.sluice.reactor.internal.fetch.Request;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A request to one service, with the options that judge its response. Immutable. */
public final class Call {
  private final String subject;
  private final Request request;
  private final CallOptions options;

  private Call(String subject, Request request, CallOptions options) {
    this.subject = subject;
    this.request = request;
    this.options = options;
  }

  /**
   * Puts a call together. A user in the URL is the most specific authentication, so it wins.
   *
   * @param subject the call's name in reports; if empty, they show its URL
   * @throws IllegalArgumentException if the URL is unusable
   */
  public static Call of(String subject, String baseUrl, String path, CallOptions given) {
    HttpUrl url = HttpUrl.parse(baseUrl).append(path).with(given.query());
    CallOptions options = given;
    if (!url.userInfo().isEmpty()) {
      String[] user = url.userInfo().split(":", 2);
      options =
          options.basicAuth(
              HttpUrl.decode(user[0]), user.length == 2 ? HttpUrl.decode(user[1]) : "");
    }
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    options.body().ifPresent(body -> headers.put("Content-Type", body.contentType()));
    headers.putAll(options.headers());
    String body = options.body().map(CallOptions.Body::text).orElse(null);
    return new Call(
        subject.isEmpty() ? url.toString() : subject,
        new Request(options.method(), url, Collections.unmodifiableMap(headers), body),
        options);
  }

  /** Returns the name in reports for a check's call to a labelled service. */
  public static String subject(String check, String label) {
    return (check.toLowerCase(Locale.ROOT) + " " + label).strip();
  }

  String subject() {
    return subject;
  }

  Request request() {
    return request;
  }

  CallOptions options() {
    return options;
  }
}
