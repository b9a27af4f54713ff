package dev.sluice.reactor.internal.http;

import dev.sluice.CouldNotCheckException;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The context of a request. Each part has a key of its own, so none can stand in for another. */
public final class RequestContext {
  private static final String PATH = "path";
  private static final String HEADER = "header";
  private static final String PRINCIPAL = "principal";

  private RequestContext() {}

  /** A repeated header is joined, so that a client's value cannot hide the one a proxy adds. */
  public static Map<String, Object> of(
      Map<String, String> pathVariables,
      Collection<String> headerNames,
      HttpMessage request,
      @Nullable String principal) {
    Map<String, @Nullable String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headerNames.forEach(name -> headers.computeIfAbsent(name, request::header));
    return principal == null
        ? Map.of(PATH, pathVariables, HEADER, headers)
        : Map.of(PATH, pathVariables, HEADER, headers, PRINCIPAL, Map.of("name", principal));
  }

  /** Whether the missing context value is a header or path variable, which the client controls. */
  static boolean lacksClientValue(CouldNotCheckException outage) {
    return names(outage, HEADER) || names(outage, PATH);
  }

  static boolean lacksPrincipal(CouldNotCheckException outage) {
    return names(outage, PRINCIPAL);
  }

  private static boolean names(CouldNotCheckException outage, String part) {
    return Stream.of(outage.source().split(", "))
        .anyMatch(reference -> reference.startsWith("context://" + part + "/"));
  }
}
