package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Violation;
import dev.sluice.reactor.http.Problem;
import dev.sluice.reactor.internal.http.Problems;
import java.util.List;
import org.springframework.core.Ordered;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Answers the refusals and outages that no {@code @ExceptionHandler} has taken. */
final class ProblemHandler implements WebExceptionHandler, Ordered {
  /** Boot's own handler, which takes every error, is at -1. */
  private static final int ORDER = -2;

  @Override
  public Mono<Void> handle(ServerWebExchange exchange, Throwable error) {
    ServerHttpResponse response = exchange.getResponse();
    if (response.isCommitted()) {
      return Mono.error(error);
    } else if (error instanceof RequestRefusedException refusal) {
      return answer(refusal.problem(), refusal.violations(), response);
    } else if (error instanceof CouldNotCheckException outage) {
      return answer(Problems.unavailable(outage).problem(), List.of(), response);
    }
    return Mono.error(error);
  }

  @Override
  public int getOrder() {
    return ORDER;
  }

  private static Mono<Void> answer(
      Problem problem, List<Violation> violations, ServerHttpResponse response) {
    byte[] json = Problems.json(problem, violations).getBytes(UTF_8);
    response.setRawStatusCode(problem.status());
    response.getHeaders().clearContentHeaders();
    response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
    response.getHeaders().setContentLength(json.length);
    return response.writeWith(Mono.fromSupplier(() -> response.bufferFactory().wrap(json)));
  }
}
