package dev.sluice.spring.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/**
 * The answer to a request that does not pass, as problem details of RFC 9457.
 *
 * @param cause why it could not be checked, for the log alone
 */
record Refusal(
    HttpStatus status, String detail, List<RequestFault> faults, @Nullable String cause) {
  static final Refusal TOO_LARGE =
      new Refusal(HttpStatus.CONTENT_TOO_LARGE, "The body is too large.", List.of(), null);

  private static final int MAX_LOGGED = 10;

  static Refusal unsupported(String types) {
    return new Refusal(
        HttpStatus.UNSUPPORTED_MEDIA_TYPE,
        "The Content-Type must be " + types + ".",
        List.of(),
        null);
  }

  static Refusal of(List<RequestFault> faults) {
    return faults.stream().allMatch(RequestFault::isUnknownPath)
        ? new Refusal(
            HttpStatus.NOT_FOUND, "The path names something that does not exist.", faults, null)
        : new Refusal(HttpStatus.BAD_REQUEST, "The request is not valid.", faults, null);
  }

  static Refusal of(CouldNotCheckException outage) {
    return outage.source().startsWith("context://principal")
        ? new Refusal(
            HttpStatus.FORBIDDEN, "The request cannot be checked for this user.", List.of(), null)
        : new Refusal(
            HttpStatus.SERVICE_UNAVAILABLE,
            "The request could not be checked. Try again later.",
            List.of(),
            String.valueOf(outage.getMessage()));
  }

  /**
   * Returns a log line without request values. Pointers contain keys from the client, so they are
   * quoted.
   */
  String summary() {
    return status.value()
        + ": "
        + (faults.isEmpty()
            ? requireNonNullElse(cause, detail)
            : faults.stream()
                .limit(MAX_LOGGED)
                .map(
                    fault ->
                        fault.in()
                            + " "
                            + JsonMapper.shared()
                                .writeValueAsString(StringUtils.truncate(fault.pointer()))
                            + " "
                            + fault.code())
                .collect(Collectors.joining(", ")));
  }

  Mono<Void> write(ServerWebExchange exchange) {
    Locale locale =
        exchange.getRequest().getHeaders().containsHeader("Accept-Language")
            ? requireNonNullElse(exchange.getLocaleContext().getLocale(), Locale.ROOT)
            : Locale.ROOT;
    Map<String, Object> problem = new LinkedHashMap<>();
    problem.put("type", "about:blank");
    problem.put("title", status.getReasonPhrase());
    problem.put("status", status.value());
    problem.put("detail", detail);
    problem.put("errors", faults.stream().map(fault -> fault.members(locale)).toList());
    byte[] json = JsonMapper.shared().writeValueAsBytes(problem);
    ServerHttpResponse response = exchange.getResponse();
    response.setStatusCode(status);
    response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
    response.getHeaders().setContentLength(json.length);
    return response.writeWith(Mono.fromSupplier(() -> response.bufferFactory().wrap(json)));
  }
}
