package dev.sluice.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;
import static org.springframework.http.MediaType.MULTIPART_FORM_DATA_VALUE;
import static org.springframework.http.MediaType.parseMediaType;

import dev.sluice.reactor.internal.http.ContentType;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springdoc.core.utils.SpringDocAnnotationsUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.web.bind.annotation.RequestPart;

/** Fills in the request body of an operation, keeping what Swagger annotations have declared. */
final class OpenApiBody {
  private final OpenApiComponents components;
  private final UnaryOperator<String> placeholders;

  /** The entries whose schema was set here, and not by an annotation. */
  private final Set<MediaType> filled = Collections.newSetFromMap(new IdentityHashMap<>());

  OpenApiBody(OpenApiComponents components, UnaryOperator<String> placeholders) {
    this.components = components;
    this.placeholders = placeholders;
  }

  void addJson(Object value, MethodParameter parameter, List<String> consumes, Operation to) {
    add(type -> value, parameter, narrowed(consumes, ContentType.JSON), to);
  }

  void addRecords(
      Object record, Object array, MethodParameter parameter, List<String> consumes, Operation to) {
    add(
        type -> new ContentType(type, null).isLines() ? record : array,
        parameter,
        narrowed(consumes, ContentType.JSON, ContentType.NDJSON),
        to);
  }

  void addForm(Object value, MethodParameter parameter, List<String> consumes, Operation to) {
    boolean hasParts =
        Stream.of(new AnnotatedMethod(requireNonNull(parameter.getMethod())).getMethodParameters())
            .anyMatch(other -> other.hasParameterAnnotation(RequestPart.class));
    List<String> types =
        hasParts
            ? narrowed(consumes, MULTIPART_FORM_DATA_VALUE)
            : narrowed(consumes, ContentType.FORM, MULTIPART_FORM_DATA_VALUE);
    Content content = to.getRequestBody() == null ? null : to.getRequestBody().getContent();
    if (content != null && consumes.isEmpty() && content.containsKey(ContentType.JSON)) {
      // Where the mapping names no type, springdoc files parts and examples under JSON.
      MediaType misfiled = content.get(ContentType.JSON);
      if (hasParts || misfiled.getSchema() == null) {
        content.putIfAbsent(types.get(0), content.remove(ContentType.JSON));
      }
    }
    add(type -> value, parameter, types, to);
  }

  private void add(
      Function<String, Object> schemas,
      MethodParameter parameter,
      List<String> types,
      Operation operation) {
    RequestBody body = requireNonNullElseGet(operation.getRequestBody(), RequestBody::new);
    operation.setRequestBody(body);
    readAnnotations(parameter, types, body);
    if (body.get$ref() != null) {
      return;
    }
    body.required(true).setContent(requireNonNullElseGet(body.getContent(), Content::new));
    for (String type : types) {
      MediaType written = body.getContent().getOrDefault(type, new MediaType());
      Schema<?> before = written.getSchema();
      Schema<?> schema = components.convert(schemas.apply(type));
      if (filled.contains(written) && !schema.equals(before)) {
        // Two handlers of one route, which a header or a parameter tells apart.
        schema = components.convert(Map.of()).addAnyOfItem(before).addAnyOfItem(schema);
      } else if (before != null && !filled.contains(written)) {
        if (!type.equals(ContentType.FORM) && !type.equals(MULTIPART_FORM_DATA_VALUE)) {
          continue;
        }
        // The fields that other parameters take, such as files.
        schema = components.convert(Map.of()).addAllOfItem(schema).addAllOfItem(before);
      }
      // A copy, since springdoc uses one entry for several types.
      MediaType entry =
          new MediaType()
              .schema(schema)
              .examples(written.getExamples())
              .encoding(written.getEncoding())
              .extensions(written.getExtensions());
      if (written.getExampleSetFlag()) {
        entry.setExample(written.getExample());
      }
      body.getContent().put(type, entry);
      filled.add(entry);
    }
  }

  /** springdoc has read the annotations of the method, but skipped those of the parameter. */
  private void readAnnotations(MethodParameter parameter, List<String> types, RequestBody body) {
    Parameter asParameter = parameter.getParameterAnnotation(Parameter.class);
    if (asParameter != null) {
      describe(body, asParameter.description());
    }
    var asBody =
        parameter.getParameterAnnotation(
            io.swagger.v3.oas.annotations.parameters.RequestBody.class);
    if (asBody == null) {
      return;
    } else if (!asBody.ref().isEmpty()) {
      body.set$ref(asBody.ref());
      return;
    }
    describe(body, asBody.description());
    boolean is31 = !components.isVersion30();
    AnnotationsUtils.getExtensions(is31, asBody.extensions()).forEach(body::addExtension);
    String[] first = types.stream().limit(1).toArray(String[]::new);
    SpringDocAnnotationsUtils.getContent(
            asBody.content(), new String[0], first, null, components.model(), null, is31)
        .ifPresent(
            written -> {
              body.setContent(requireNonNullElseGet(body.getContent(), Content::new));
              written.forEach(body.getContent()::putIfAbsent);
            });
  }

  private void describe(RequestBody body, String description) {
    if (!description.isEmpty()) {
      body.setDescription(placeholders.apply(description));
    }
  }

  /** Returns the types that the mapping names, with the usual ones in place of a wildcard. */
  private static List<String> narrowed(List<String> consumes, String... usual) {
    List<String> types = new ArrayList<>();
    for (String type : consumes) {
      List<String> covered =
          Stream.of(usual)
              .filter(each -> parseMediaType(type).includes(parseMediaType(each)))
              .toList();
      types.addAll(covered.isEmpty() ? List.of(type) : covered);
    }
    return types.isEmpty() ? List.of(usual) : types;
  }
}
