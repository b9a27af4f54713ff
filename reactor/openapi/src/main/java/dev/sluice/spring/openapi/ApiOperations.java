package dev.sluice.spring.openapi;

import dev.sluice.Dialect;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.RequestPath;

/** The operations of a contract, and which of them a request is for. */
final class ApiOperations {
  private static final List<String> METHODS =
      List.of("get", "put", "post", "delete", "options", "head", "patch", "trace", "query");

  private static final String OPERATION_KEYS =
      "tags externalDocs operationId parameters requestBody responses callbacks deprecated security servers";

  /** {@code body} is null if the operation has none. */
  record Operation(String name, ParameterChecks parameters, @Nullable BodyChecks body) {}

  /** The variables of the path have their separators still encoded. */
  record Match(Operation operation, Map<String, String> variables) {}

  private record Entrance(PathTemplate path, Operation operation) {}

  private record Kind(String method, int segments) {}

  /** The paths, prefixed with the base paths of their servers. */
  private final Map<Kind, List<Entrance>> whole = new HashMap<>();

  /** The paths without those prefixes, for an application that has its own base path. */
  private final Map<Kind, List<Entrance>> bare = new HashMap<>();

  ApiOperations(ApiNode contract, ContractSchemas schemas) {
    String version = contract.at("openapi").text("");
    if (!version.matches("3(\\.[012](\\..*)?)?") || contract.at("paths").members().isEmpty()) {
      throw contract.wrong("must be OpenAPI 3.0 to 3.2, with paths");
    }
    schemas.dialect(version.matches("3\\.[12].*") ? Dialect.OPENAPI_3_1 : Dialect.OPENAPI_3_0);
    if (!contract.at("components").at("securitySchemes").members().isEmpty()) {
      schemas.cannotCheck(
          contract.at("components").at("securitySchemes"),
          "credentials, which are for Spring Security");
    }
    schemas.noteCleaning(contract);
    if (contract.at("webhooks").exists()) {
      schemas.cannotCheck(contract.at("webhooks"), "webhooks, which have no path");
    }
    contract
        .at("paths")
        .members()
        .forEach(
            (path, item) -> {
              if (!path.startsWith("x-")) {
                schemas.attempt(
                    item, () -> addPath(path, List.of(item.resolved(), item), contract, schemas));
              }
            });
    Stream.of(whole, bare)
        .flatMap(all -> all.values().stream())
        .forEach(
            entrances ->
                entrances.sort(Comparator.comparing(Entrance::path, PathTemplate.CONCRETE_FIRST)));
  }

  /** {@code items} holds the target of the path item's {@code $ref}, and then the item itself. */
  private void addPath(
      String path, List<ApiNode> items, ApiNode contract, ContractSchemas schemas) {
    Map<String, ApiNode> operations = new LinkedHashMap<>();
    for (ApiNode item : items) {
      schemas.noteUnknownKeys(
          item, String.join(" ", METHODS) + " additionalOperations servers parameters");
      METHODS.stream()
          .filter(method -> item.at(method).exists())
          .forEach(method -> operations.put(method.toUpperCase(Locale.ROOT), item.at(method)));
      operations.putAll(item.at("additionalOperations").members());
    }
    operations.forEach(
        (method, reference) ->
            schemas.attempt(
                reference,
                () -> {
                  ApiNode node = reference.resolved();
                  List<ApiNode> outsideIn = List.of(contract, items.get(0), items.get(1), node);
                  schemas.noteUnknownKeys(node, OPERATION_KEYS);
                  var aliases = new BindingAliases();
                  var parameters =
                      new ParameterChecks(
                          aliases,
                          outsideIn.stream()
                              .skip(1)
                              .flatMap(each -> each.at("parameters").members().values().stream())
                              .toList(),
                          schemas);
                  var operation =
                      new Operation(
                          node.at("operationId").text(method + " " + path),
                          parameters,
                          node.at("requestBody").exists()
                              ? new BodyChecks(node.at("requestBody").resolved(), aliases, schemas)
                              : null);
                  var own = new PathTemplate(path, parameters.matrices());
                  parameters.inPath().stream()
                      .filter(name -> !own.has(name))
                      .findFirst()
                      .ifPresent(
                          name -> {
                            throw node.wrong("the path has no variable " + name);
                          });
                  add(method, own, operation, bare);
                  Collection<ApiNode> servers =
                      outsideIn.stream()
                          .map(each -> each.at("servers").members().values())
                          .filter(each -> !each.isEmpty())
                          .reduce(List.of(), (outer, inner) -> inner);
                  (servers.isEmpty()
                          ? Stream.of("")
                          : servers.stream().map(ApiOperations::basePath).distinct())
                      .forEach(
                          base ->
                              add(
                                  method,
                                  new PathTemplate(base + "/" + path, parameters.matrices()),
                                  operation,
                                  whole));
                }));
  }

  private static void add(
      String method, PathTemplate path, Operation operation, Map<Kind, List<Entrance>> all) {
    all.computeIfAbsent(new Kind(method, path.size()), unused -> new ArrayList<>())
        .add(new Entrance(path, operation));
  }

  /**
   * Returns the path of a server's URL. A server variable matches any value within a segment,
   * unless its default is empty or contains a slash, in which case the default is substituted.
   */
  private static String basePath(ApiNode server) {
    String url = server.at("url").text("");
    for (Map.Entry<String, ApiNode> variable : server.at("variables").members().entrySet()) {
      String usual = variable.getValue().at("default").text("");
      url =
          url.replace(
              "{" + variable.getKey() + "}", usual.isEmpty() || usual.contains("/") ? usual : "{}");
    }
    return url.replaceFirst("^([^/]*:)?//[^/]*|^\\.(?=/|$)", "");
  }

  /**
   * Returns null for a request outside the contract. Throws {@link IllegalArgumentException} for a
   * path with a broken escape.
   */
  @Nullable Match find(String method, RequestPath path) {
    String within = path.pathWithinApplication().value();
    Match match = find(method, path.value(), whole);
    if (match == null && !path.contextPath().value().isEmpty()) {
      match =
          Optional.ofNullable(find(method, within, whole))
              .orElseGet(() -> find(method, within, bare));
    }
    return match;
  }

  private static @Nullable Match find(
      String method, String rawPath, Map<Kind, List<Entrance>> all) {
    List<String> segments = PathTemplate.segments(rawPath);
    List<Entrance> entrances = all.getOrDefault(new Kind(method, segments.size()), List.of());
    if (method.equals("HEAD")) {
      entrances =
          Stream.concat(
                  entrances.stream(),
                  all.getOrDefault(new Kind("GET", segments.size()), List.of()).stream())
              .sorted(Comparator.comparing(Entrance::path, PathTemplate.CONCRETE_FIRST))
              .toList();
    }
    // An application can be configured to ignore a trailing slash and case, so try an exact match
    // first, then ignore the slash, and then the case too.
    for (int leniency = 0; leniency < 3; leniency++) {
      for (Entrance entrance : entrances) {
        Map<String, String> variables =
            leniency == 0 && entrance.path.endsInSlash() != rawPath.endsWith("/")
                ? null
                : entrance.path.match(segments, leniency == 2);
        if (variables != null) {
          return new Match(entrance.operation, variables);
        }
      }
    }
    return null;
  }
}
