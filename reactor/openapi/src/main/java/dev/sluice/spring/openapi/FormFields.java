package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.spring.openapi.StyledValue.Texts;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.http.codec.multipart.FormFieldPart;
import org.springframework.http.codec.multipart.Part;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Makes one object of the fields of a form. */
final class FormFields {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private final List<StyledValue> fields = new ArrayList<>();
  private final Set<String> objects = new HashSet<>();

  private final Set<String> lists = new HashSet<>();
  private final BindingAliases aliases;

  FormFields(ApiNode content, BindingAliases aliases) {
    this.aliases = aliases;
    ValueShape.of(content.at("schema"))
        .properties()
        .forEach(
            (name, schema) -> {
              ValueShape shape = ValueShape.of(schema);
              aliases.declare(name);
              if (shape.mayBeList() && !shape.mayBeObject() && !shape.mayBeScalar()) {
                lists.add(name);
              }
              fields.add(new StyledValue(name, content.at("encoding").at(name), "query", shape));
              if (shape.mayBeObject()
                  || (shape.mayBeList() && ValueShape.of(schema.at("items")).mayBeObject())) {
                objects.add(name);
              }
            });
  }

  /** Adds to {@code faults} what is not written as its style demands. */
  Map<String, Object> ofText(Texts texts, List<RequestFault> faults) {
    Map<String, Object> form = new LinkedHashMap<>();
    Predicate<String> isClaimed = name -> fields.stream().anyMatch(field -> field.claims(name));
    Set<String> asJson = new HashSet<>();
    for (StyledValue field : fields) {
      List<String> given =
          objects.contains(field.name)
              ? texts.byName().getOrDefault(field.name, List.of()).stream()
                  .map(texts.decoding())
                  .toList()
              : List.of();
      if (!given.isEmpty()
          && given.stream().allMatch(text -> text.startsWith("{") || text.startsWith("["))) {
        form.put(
            field.name, oneOrAll(field.name, given.stream().<Object>map(JSON::readTree).toList()));
        asJson.add(field.name);
        continue;
      }
      try {
        Optional.ofNullable(field.read(texts, isClaimed))
            .ifPresent(value -> form.put(field.name, value));
      } catch (StyledValue.MisspelledException wrong) {
        faults.add(
            RequestFault.of(
                RequestFault.BODY,
                "/" + ApiNode.escape(field.name),
                wrong.code,
                String.valueOf(wrong.getMessage())));
      }
    }
    texts
        .byName()
        .forEach(
            (name, values) -> {
              if (!isClaimed.test(name)) {
                form.putIfAbsent(name, StyledValue.oneOrAll(values, texts));
              }
            });
    faults.addAll(
        aliases.among(texts.byName().keySet(), RequestFault.BODY, isClaimed.or(asJson::contains)));
    return form;
  }

  Mono<Map<String, Object>> ofParts(Map<String, List<Part>> parts, List<RequestFault> faults) {
    faults.addAll(
        aliases.among(
            parts.keySet(),
            RequestFault.BODY,
            name -> fields.stream().anyMatch(field -> field.name.equals(name))));
    return Flux.fromIterable(parts.entrySet())
        .concatMap(
            named ->
                Flux.fromIterable(named.getValue())
                    .concatMap(this::value)
                    .collectList()
                    .map(all -> Map.entry(named.getKey(), oneOrAll(named.getKey(), all))))
        .collectMap(Map.Entry::getKey, Map.Entry::getValue, LinkedHashMap::new);
  }

  private Object oneOrAll(String name, List<Object> values) {
    return values.size() > 1
            || (lists.contains(name) && values.get(0) instanceof JsonNode json && json.isObject())
        ? values
        : values.get(0);
  }

  /**
   * Reads a part. A file becomes a string with one character per byte, so that length limits apply
   * to its size.
   */
  private Mono<Object> value(Part part) {
    MediaType type = part.headers().getContentType();
    boolean isJson =
        objects.contains(part.name())
            || (type != null && BodyChecks.isJson(type) && !(part instanceof FilePart));
    return DataBufferUtils.join(part.content())
        .map(BufferedBodies::drain)
        .defaultIfEmpty(new byte[0])
        .map(
            bytes -> {
              if (isJson) {
                return JSON.readTree(bytes);
              }
              return part instanceof FormFieldPart field
                  ? field.value()
                  : new String(bytes, ISO_8859_1);
            });
  }
}
