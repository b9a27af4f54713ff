package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.reactor.Validator;
import dev.sluice.spring.openapi.StyledValue.Texts;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The request body of one operation. */
final class BodyChecks {
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  /**
   * The checks for a media type or a range of them. Both validators are null if it has no schema.
   */
  record Listed(
      MediaType range, @Nullable Validator ofJson, @Nullable Validator ofForm, FormFields fields) {
    boolean reads(MediaType sent) {
      return (ofJson != null && isJson(sent)) || (ofForm != null && isForm(sent));
    }
  }

  /** {@code remains} is the JSON without its read-only keys, if any were dropped. */
  record Finding(List<RequestFault> faults, @Nullable String remains) {
    static final Finding NONE = new Finding(List.of(), null);
  }

  private final List<Listed> listed = new ArrayList<>();
  private final boolean isRequired;
  private final boolean dropsReadOnly;
  private final Validator anything;
  private final BindingAliases aliases;

  BodyChecks(ApiNode body, BindingAliases aliases, ContractSchemas schemas) {
    schemas.noteUnknownKeys(body, "content required");
    this.aliases = aliases;
    this.isRequired = body.at("required").flag(false);
    this.dropsReadOnly = schemas.dropsReadOnly();
    this.anything = schemas.compile(Schemas.any());
    body.at("content")
        .members()
        .forEach(
            (name, content) ->
                schemas.attempt(
                    content, () -> add(mediaType(name, content), content.resolved(), schemas)));
  }

  static MediaType mediaType(String name, ApiNode place) {
    try {
      return MediaType.parseMediaType(name);
    } catch (InvalidMediaTypeException e) {
      throw place.wrong(name + " is no media type");
    }
  }

  static boolean isJson(MediaType type) {
    return type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix());
  }

  static boolean isForm(MediaType type) {
    return type.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)
        || type.equalsTypeAndSubtype(MediaType.MULTIPART_FORM_DATA);
  }

  private void add(MediaType range, ApiNode content, ContractSchemas schemas) {
    schemas.noteUnknownKeys(content, "schema itemSchema encoding prefixEncoding itemEncoding");
    content.at("encoding").members().values().stream()
        .filter(
            each ->
                each.at("headers").exists()
                    || !each.at("contentType").text("json").endsWith("json"))
        .forEach(each -> schemas.cannotCheck(each, "the type and headers of a part"));
    ApiNode schema = content.at("schema");
    boolean takesJson =
        schema.exists() && (isJson(range) || range.includes(MediaType.APPLICATION_JSON));
    boolean takesForm =
        schema.exists()
            && (range.includes(MediaType.APPLICATION_FORM_URLENCODED)
                || range.includes(MediaType.MULTIPART_FORM_DATA));
    if (content.at("itemSchema").exists()
        || (schema.exists() && !isJson(range) && !isForm(range))) {
      schemas.cannotCheck(
          content,
          "the content of "
              + range
              + (takesJson || takesForm ? ", unless it is JSON or a form" : ""));
    }
    listed.add(
        new Listed(
            range,
            takesJson ? schemas.ofJson(schema) : null,
            takesForm ? schemas.compile(schemas.ofTexts(schema)) : null,
            new FormFields(content, isForm(range) ? aliases : new BindingAliases())));
  }

  /**
   * Returns the most specific entry for a media type, or null if the contract does not list it. A
   * wildcard type matches nothing, because Spring would treat it as compatible with any type.
   */
  @Nullable Listed of(MediaType sent) {
    return sent.isConcrete()
        ? listed.stream()
            .filter(each -> each.range.includes(sent))
            .min(
                Comparator.comparing((Listed each) -> each.range.isWildcardType())
                    .thenComparing(each -> each.range.isWildcardSubtype())
                    .thenComparing(each -> -agreement(each.range, sent)))
            .orElse(null)
        : null;
  }

  /**
   * Scores the listed media type parameters: plus one for each that matches, minus one otherwise.
   */
  private static int agreement(MediaType range, MediaType sent) {
    return range.getParameters().entrySet().stream()
        .mapToInt(
            each -> each.getValue().equalsIgnoreCase(sent.getParameter(each.getKey())) ? 1 : -1)
        .sum();
  }

  String types() {
    return listed.stream().map(each -> each.range.toString()).collect(Collectors.joining(" or "));
  }

  Mono<Finding> absent() {
    return isRequired ? anything.apply(null).map(BodyChecks::finding) : Mono.just(Finding.NONE);
  }

  Mono<Finding> check(
      byte[] body,
      MediaType type,
      Listed checks,
      ServerWebExchange exchange,
      Map<String, ?> context) {
    Charset charset = requireNonNullElse(type.getCharset(), UTF_8);
    if (isJson(type)) {
      byte[] json = charset.equals(UTF_8) ? body : new String(body, charset).getBytes(UTF_8);
      return body.length == 0
          ? absent()
          : requireNonNull(checks.ofJson)
              .applyJson(json, context)
              .map(
                  result ->
                      dropsReadOnly && result.isValid()
                          ? withoutDropped(json, result)
                          : finding(result));
    }
    List<RequestFault> misspelled = new ArrayList<>();
    Mono<Map<String, Object>> form =
        type.getType().equals("multipart")
            ? exchange.getMultipartData().flatMap(parts -> checks.fields.ofParts(parts, misspelled))
            : (body.length > 0
                    ? Mono.fromSupplier(
                        () ->
                            new Texts(
                                Percents.pairs(new String(body, charset), charset),
                                text -> Percents.ofQuery(text, charset)))
                    : exchange
                        .getFormData()
                        .map(decoded -> new Texts(decoded, text -> requireNonNullElse(text, ""))))
                .map(texts -> checks.fields.ofText(texts, misspelled));
    return form.onErrorMap(
            error ->
                error instanceof DecodingException
                    || error instanceof JacksonException
                    || error instanceof IllegalStateException,
            IllegalArgumentException::new)
        .flatMap(
            fields ->
                fields.isEmpty() && body.length == 0 && misspelled.isEmpty()
                    ? absent()
                    : requireNonNull(checks.ofForm).apply(fields, context).map(BodyChecks::finding))
        .map(
            found ->
                new Finding(
                    Stream.concat(
                            found.faults.stream()
                                .filter(
                                    fault ->
                                        misspelled.stream()
                                            .noneMatch(
                                                known -> known.pointer().equals(fault.pointer()))),
                            misspelled.stream())
                        .toList(),
                    null));
  }

  private static Finding finding(Result result) {
    return new Finding(
        result.violations().stream()
            .map(each -> RequestFault.of(RequestFault.BODY, each.path(), each))
            .toList(),
        null);
  }

  private static Finding withoutDropped(byte[] json, Result result) {
    JsonNode sent = JSON.readTree(json);
    return prune(sent, result.value())
        ? new Finding(List.of(), JSON.writeValueAsString(sent))
        : Finding.NONE;
  }

  /** Removes the keys that the result lacks, and returns whether there were any. */
  private static boolean prune(JsonNode sent, @Nullable Object kept) {
    boolean hasChanged = false;
    if (sent instanceof ObjectNode object && kept instanceof Map<?, ?> keys) {
      for (String key : List.copyOf(object.propertyNames())) {
        hasChanged |=
            keys.containsKey(key)
                ? prune(object.get(key), keys.get(key))
                : object.remove(key) != null;
      }
    } else if (sent.isArray() && kept instanceof List<?> entries && entries.size() == sent.size()) {
      for (int index = 0; index < entries.size(); index++) {
        hasChanged |= prune(sent.get(index), entries.get(index));
      }
    }
    return hasChanged;
  }
}
