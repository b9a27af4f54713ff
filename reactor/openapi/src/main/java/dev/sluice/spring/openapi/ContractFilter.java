package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.spring.openapi.ApiOperations.Match;
import dev.sluice.spring.openapi.BodyChecks.Finding;
import java.security.Principal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Checks each request that is for an operation of the contract, and lets it pass or answers it. */
final class ContractFilter implements WebFilter, Ordered {
  private static final Log LOG = LogFactory.getLog(ContractFilter.class);

  /**
   * After Spring Security (-100), so that unauthorized clients cannot probe data through lookups.
   */
  private static final int ORDER = 0;

  private final ApiOperations operations;
  private final BufferedBodies bodies;
  private final boolean onlyReports;
  private final OutcomeCounts counts;

  ContractFilter(
      ApiOperations operations, BufferedBodies bodies, boolean onlyReports, OutcomeCounts counts) {
    this.operations = operations;
    this.bodies = bodies;
    this.onlyReports = onlyReports;
    this.counts = counts;
  }

  @Override
  public int getOrder() {
    return ORDER;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    ServerHttpRequest request = exchange.getRequest();
    Match match = operations.find(request.getMethod().name(), request.getPath());
    return match == null ? chain.filter(exchange) : new Visit(match, chain).start(exchange);
  }

  /** One request on its way through the filter. */
  private final class Visit {
    private final Match match;
    private final WebFilterChain chain;

    Visit(Match match, WebFilterChain chain) {
      this.match = match;
      this.chain = chain;
    }

    Mono<Void> start(ServerWebExchange exchange) {
      BodyChecks body = match.operation().body();
      HttpHeaders headers = exchange.getRequest().getHeaders();
      if (body == null || headers.getContentLength() == 0) {
        return judge(exchange, context -> body == null ? Mono.just(Finding.NONE) : body.absent());
      }
      MediaType type;
      try {
        type = requireNonNullElse(headers.getContentType(), MediaType.APPLICATION_OCTET_STREAM);
      } catch (InvalidMediaTypeException unreadable) {
        return refuse(Refusal.unsupported(body.types()), exchange);
      }
      BodyChecks.Listed listed = body.of(type);
      boolean isRead = listed != null && listed.reads(type);
      if (!isRead && headers.getContentLength() > 0) {
        return listed == null
            ? refuse(Refusal.unsupported(body.types()), exchange)
            : judge(exchange, context -> Mono.just(Finding.NONE));
      }
      // Without a length, only a first byte shows that there is a body.
      return (isRead ? bodies : new BufferedBodies(0, bodies.codecs()))
          .read(
              exchange,
              (bytes, whole) -> {
                Mono<Void> rest;
                if (listed != null && isRead) {
                  rest =
                      bytes == null
                          ? refuse(Refusal.TOO_LARGE, whole)
                          : judge(
                              whole,
                              context ->
                                  offEventLoop(
                                      bytes,
                                      Mono.defer(
                                          () -> body.check(bytes, type, listed, whole, context))));
                } else {
                  rest =
                      bytes == null && listed == null
                          ? refuse(Refusal.unsupported(body.types()), whole)
                          : judge(
                              whole,
                              context -> bytes == null ? Mono.just(Finding.NONE) : body.absent());
                }
                return whole instanceof BufferedBodies.WithForm
                    ? Mono.usingWhen(
                        Mono.just(whole), any -> rest, ServerWebExchange::cleanupMultipart)
                    : rest;
              });
    }

    private Mono<Void> judge(
        ServerWebExchange exchange, Function<Map<String, ?>, Mono<Finding>> ofBody) {
      return exchange
          .getPrincipal()
          .map(Principal::getName)
          .singleOptional()
          .map(principal -> context(exchange.getRequest(), principal))
          .flatMap(
              context ->
                  Mono.defer(
                          () ->
                              match
                                  .operation()
                                  .parameters()
                                  .faults(exchange.getRequest(), match.variables(), context)
                                  .collectList())
                      .onErrorResume(error -> ofClient(error, "query"))
                      .zipWhen(
                          any ->
                              ofBody
                                  .apply(context)
                                  .onErrorResume(
                                      error ->
                                          ofClient(error, RequestFault.BODY)
                                              .map(faults -> new Finding(faults, null)))))
          .<Supplier<Mono<Void>>>map(
              found ->
                  () ->
                      decide(
                          Stream.concat(found.getT1().stream(), found.getT2().faults().stream())
                              .toList(),
                          found.getT2().remains(),
                          exchange))
          .onErrorResume(
              DataBufferLimitException.class,
              excess -> Mono.just(() -> refuse(Refusal.TOO_LARGE, exchange)))
          .onErrorResume(
              CouldNotCheckException.class,
              outage -> Mono.just(() -> refuse(Refusal.of(outage), exchange)))
          // Run the chain only here, so that the two operators above do not catch the handler's
          // errors.
          .flatMap(Supplier::get);
    }

    private Mono<Void> decide(
        List<RequestFault> faults, @Nullable String remains, ServerWebExchange exchange) {
      if (!faults.isEmpty()) {
        return refuse(Refusal.of(faults), exchange);
      }
      counts.add(match.operation().name(), "valid");
      return chain.filter(
          remains == null || onlyReports
              ? exchange
              : bodies.replaced(remains.getBytes(UTF_8), exchange));
    }

    private Mono<Void> refuse(Refusal refusal, ServerWebExchange exchange) {
      String operation = match.operation().name();
      long count = counts.add(operation, refusal.cause() == null ? "invalid" : "unchecked");
      if (onlyReports || refusal.cause() != null) {
        LOG.warn(
            operation
                + (onlyReports ? " would get " : " gets ")
                + refusal.summary()
                + " ("
                + count
                + " so far)");
      }
      return onlyReports ? chain.filter(exchange) : refusal.write(exchange);
    }

    private Map<String, ?> context(ServerHttpRequest request, Optional<String> principal) {
      Map<String, String> path = new HashMap<>();
      match.variables().forEach((name, text) -> path.put(name, Percents.ofPath(text)));
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      request.getHeaders().forEach((name, values) -> headers.put(name, String.join(", ", values)));
      Map<String, Object> context = new HashMap<>(Map.of("path", path, "header", headers));
      principal.ifPresent(name -> context.put("principal", Map.of("name", name)));
      return context;
    }
  }

  /** Turns an error into faults if the client has caused it. */
  private static Mono<List<RequestFault>> ofClient(Throwable error, String in) {
    if (error instanceof CouldNotCheckException outage
        && outage.source().matches("context://(header|path)/.*")) {
      return Mono.just(
          List.of(
              RequestFault.of(
                  in,
                  "",
                  "reference",
                  "cannot be checked, because "
                      + outage.source().replace("context://", "")
                      + " is missing or unusable")));
    }
    return error instanceof IllegalArgumentException
        ? Mono.just(List.of(RequestFault.of(in, "", "malformed", "must be correctly encoded")))
        : Mono.error(error);
  }

  /** Moves a large body off the event loop, where it would delay the other connections. */
  private static <T> Mono<T> offEventLoop(byte[] body, Mono<T> work) {
    return body.length > 1 << 16 ? work.subscribeOn(Schedulers.boundedElastic()) : work;
  }
}
