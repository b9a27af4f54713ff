package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Validator;
import dev.sluice.spring.openapi.StyledValue.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Flux;

/**
 * The parameters of one operation. They are checked as one object, so their lookups share batches.
 */
final class ParameterChecks {
  private static final List<String> PARTS = List.of(RequestFault.PATH, "query", "header", "cookie");

  /** OpenAPI says to ignore these as parameters. */
  private static final Set<String> DESCRIBED_ELSEWHERE =
      Set.of("accept", "content-type", "authorization");

  /** {@code ofJson} checks a parameter whose text is a JSON document. */
  private record Declared(String in, StyledValue value, @Nullable Validator ofJson) {
    String pointer() {
      return "/" + ApiNode.escape(value.name);
    }
  }

  private final List<Declared> declared = new ArrayList<>();
  private final Map<String, Map<String, Object>> keys = new LinkedHashMap<>();
  private final @Nullable Validator validator;
  private final BindingAliases aliases;

  /**
   * In {@code parameters}, those of the operation must follow those of the path item, which they
   * override.
   */
  ParameterChecks(BindingAliases aliases, List<ApiNode> parameters, ContractSchemas schemas) {
    this.aliases = aliases;
    Map<String, ApiNode> distinct = new LinkedHashMap<>();
    for (ApiNode reference : parameters) {
      ApiNode parameter = reference.resolved();
      String in = parameter.at("in").text("");
      String name = parameter.at("name").text("");
      distinct.put(
          in + " " + (in.equals("header") ? name.toLowerCase(Locale.ROOT) : name), parameter);
    }
    distinct
        .values()
        .forEach(parameter -> schemas.attempt(parameter, () -> add(parameter, schemas)));
    Map<String, Object> parts = new LinkedHashMap<>();
    PARTS.stream()
        .filter(keys::containsKey)
        .forEach(
            in -> parts.put(in, Map.of("type", "object", "keys", requireNonNull(keys.get(in)))));
    this.validator =
        parts.isEmpty()
            ? null
            : schemas.compile(
                parameters
                    .get(0)
                    .files()
                    .loader()
                    .fromData(Map.of("type", "object", "keys", parts)));
  }

  private void add(ApiNode parameter, ContractSchemas schemas) {
    String in = parameter.at("in").text("");
    String name = parameter.at("name").text("");
    if (!PARTS.contains(in) || name.isEmpty()) {
      schemas.cannotCheck(
          parameter, "a parameter that is not named in path, query, header or cookie");
      return;
    } else if (in.equals("header") && DESCRIBED_ELSEWHERE.contains(name.toLowerCase(Locale.ROOT))) {
      schemas.cannotCheck(
          parameter, "the header " + name + ", which OpenAPI does not allow as a parameter");
      return;
    }
    schemas.noteUnknownKeys(
        parameter,
        "name in required deprecated allowEmptyValue style explode allowReserved schema content");
    if (in.equals("query")) {
      aliases.declare(name);
    }
    Validator ofJson = null;
    for (Map.Entry<String, ApiNode> content : parameter.at("content").members().entrySet()) {
      ApiNode schema = content.getValue().resolved().at("schema");
      if (BodyChecks.isJson(BodyChecks.mediaType(content.getKey(), parameter)) && schema.exists()) {
        ofJson = schemas.ofJson(schema);
      } else if (schema.exists()) {
        schemas.cannotCheck(schema, "a parameter of the type " + content.getKey());
      }
    }
    ApiNode schema = parameter.at("schema");
    Map<String, Object> data =
        new LinkedHashMap<>((schema.exists() ? schemas.ofTexts(schema) : Schemas.any()).toData());
    if (!parameter.at("required").flag(false) && !in.equals(RequestFault.PATH)) {
      data.putIfAbsent("optional", true);
    }
    keys.computeIfAbsent(in, unused -> new LinkedHashMap<>()).put(name, data);
    declared.add(
        new Declared(in, new StyledValue(name, parameter, in, ValueShape.of(schema)), ofJson));
  }

  Set<String> matrices() {
    return declared.stream()
        .map(Declared::value)
        .filter(StyledValue::isMatrix)
        .map(value -> value.name)
        .collect(Collectors.toSet());
  }

  List<String> inPath() {
    return declared.stream()
        .filter(each -> each.in.equals(RequestFault.PATH))
        .map(each -> each.value.name)
        .toList();
  }

  Flux<RequestFault> faults(
      ServerHttpRequest request, Map<String, String> variables, Map<String, ?> context) {
    List<RequestFault> misspelled = new ArrayList<>();
    if (!aliases.isEmpty()) {
      misspelled.addAll(
          aliases.among(
              request.getQueryParams().keySet(),
              "query",
              name ->
                  declared.stream()
                      .anyMatch(each -> each.in.equals("query") && each.value.claims(name))));
      misspelled.addAll(
          aliases.among(
              request.getHeaders().headerNames(),
              "header",
              name ->
                  declared.stream()
                      .anyMatch(
                          each ->
                              each.in.equals("header") && each.value.name.equalsIgnoreCase(name))));
    }
    if (validator == null) {
      return Flux.fromIterable(misspelled);
    }
    List<Flux<RequestFault>> documents = new ArrayList<>();
    Map<String, Map<String, Object>> values = new HashMap<>();
    for (String in : keys.keySet()) {
      Map<String, Object> part = new HashMap<>();
      values.put(in, part);
      Texts texts = texts(in, request, variables);
      List<Declared> here = declared.stream().filter(each -> each.in.equals(in)).toList();
      for (Declared each : here) {
        try {
          Object value =
              each.value.read(
                  texts, name -> here.stream().anyMatch(other -> other.value.claims(name)));
          if (value != null) {
            part.put(each.value.name, value);
          }
          if (value != null && each.ofJson != null) {
            documents.add(
                each.ofJson
                    .applyJson(value.toString().getBytes(UTF_8), context)
                    .flatMapIterable(Result::violations)
                    .map(
                        violation ->
                            RequestFault.of(in, each.pointer() + violation.path(), violation)));
          }
        } catch (StyledValue.MisspelledException wrong) {
          misspelled.add(
              RequestFault.of(in, each.pointer(), wrong.code, String.valueOf(wrong.getMessage())));
        }
      }
    }
    return validator
        .apply(values, context)
        .flatMapIterable(Result::violations)
        .map(ParameterChecks::placed)
        .filter(
            fault ->
                misspelled.stream()
                    .noneMatch(
                        known ->
                            known.in().equals(fault.in())
                                && known.pointer().equals(fault.pointer())))
        .concatWith(Flux.fromIterable(misspelled))
        .concatWith(Flux.concat(documents));
  }

  private static RequestFault placed(Violation violation) {
    String[] steps = violation.path().split("/", 3);
    return RequestFault.of(
        steps.length > 1 ? steps[1] : "query", steps.length > 2 ? "/" + steps[2] : "", violation);
  }

  private static Texts texts(String in, ServerHttpRequest request, Map<String, String> variables) {
    Map<String, List<String>> texts =
        in.equals("header") ? new TreeMap<>(String.CASE_INSENSITIVE_ORDER) : new LinkedHashMap<>();
    switch (in) {
      case RequestFault.PATH -> variables.forEach((name, text) -> texts.put(name, List.of(text)));
      case "header" -> request.getHeaders().forEach(texts::put);
      // The server's own parser drops a cookie that has a comma.
      case "cookie" ->
          request.getHeaders().getOrEmpty("Cookie").stream()
              .flatMap(line -> Stream.of(line.split(";")))
              .map(pair -> pair.split("=", 2))
              .filter(pair -> pair.length == 2)
              .forEach(
                  pair ->
                      texts
                          .computeIfAbsent(pair[0].trim(), unused -> new ArrayList<>())
                          .add(pair[1].trim().replaceFirst("^\"(.*)\"$", "$1")));
      default -> {
        return new Texts(
            Percents.pairs(request.getURI().getRawQuery(), UTF_8),
            text -> Percents.ofQuery(text, UTF_8));
      }
    }
    return new Texts(texts, in.equals(RequestFault.PATH) ? Percents::ofPath : String::trim);
  }
}
