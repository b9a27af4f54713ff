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

  FormFields(ApiNode content) {
    ValueShape.of(content.at("schema"))
        .properties()
        .forEach(
            (name, schema) -> {
              ValueShape shape = ValueShape.of(schema);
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
    for (StyledValue field : fields) {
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
    return form;
  }

  Mono<Map<String, Object>> ofParts(Map<String, List<Part>> parts) {
    return Flux.fromIterable(parts.entrySet())
        .concatMap(
            named ->
                Flux.fromIterable(named.getValue())
                    .concatMap(this::value)
                    .collectList()
                    .map(all -> Map.entry(named.getKey(), all.size() == 1 ? all.get(0) : all)))
        .collectMap(Map.Entry::getKey, Map.Entry::getValue, LinkedHashMap::new);
  }

  /** A file is a text with a character for each byte, so that its length can be bounded. */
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
