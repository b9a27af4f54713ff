package dev.sluice.spring;

import static dev.sluice.spring.Sluiced.From.QUERY;
import static org.assertj.core.api.Assertions.assertThat;

import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.extensions.Extension;
import io.swagger.v3.oas.annotations.extensions.ExtensionProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

/** A route with {@code @Sluiced} is described with all that its twin with {@code @Valid} has. */
@Timeout(120)
class OpenApiNotesTest {
  @Schema(description = "A kind of animal")
  record Kind(@Schema(description = "In Latin", example = "Felis", maxLength = 30) String name) {}

  @Schema(description = "An animal of an owner", title = "A pet")
  @SuppressWarnings("ArrayRecordComponent") // Its schema is the subject.
  record Pet(
      @Schema(
              description = "What it is called",
              example = "Leo",
              requiredMode = Schema.RequiredMode.REQUIRED)
          @Size(min = 1, max = 9)
          String name,
      @Schema(
              deprecated = true,
              extensions =
                  @Extension(properties = @ExtensionProperty(name = "x-unit", value = "kg")))
          Integer weight,
      @Schema(format = "password", accessMode = Schema.AccessMode.WRITE_ONLY) String chip,
      @Schema(hidden = true) String inner,
      @Schema(minimum = "1") Long litter,
      byte[] photo,
      @Valid Kind kind,
      List<@Valid Kind> friends) {}

  record Filter(@Parameter(description = "Part of the name", example = "eo") String name) {}

  interface PetsApi {
    @PostMapping("/sluiced")
    void sluiced(@Parameter(description = "The pet") @Valid @RequestBody Mono<Pet> pet);
  }

  @RestController
  static class Pets implements PetsApi {
    @Override
    public void sluiced(@Sluiced Mono<Pet> pet) {}

    @PostMapping("/valid")
    void valid(@Parameter(description = "The pet") @Valid @RequestBody Mono<Pet> pet) {}

    @GetMapping("/sluiced")
    void sluicedQuery(@ParameterObject @Sluiced(from = QUERY) Filter filter) {}

    @GetMapping("/valid")
    void validQuery(@ParameterObject @Valid Filter filter) {}
  }

  @ParameterizedTest
  @ValueSource(strings = {"openapi_3_0", "openapi_3_1"})
  void nothingIsLost(String version) {
    try (App app =
        App.start(
            List.of(Pets.class),
            "--springdoc.api-docs.enabled=true",
            "--springdoc.api-docs.version=" + version)) {
      JsonNode document = app.get("/v3/api-docs").json();

      assertThat(facts(document.at("/paths/~1sluiced"), "", document))
          .containsAll(
              facts(document.at("/paths/~1valid"), "", document)
                  // springdoc repeats the description of the body beside its reference.
                  .filter(fact -> !fact.endsWith("schema/description=The pet"))
                  .toList())
          .contains(
              "/post/requestBody/content/application/json/schema/properties/friends/items/properties/name/example=Felis")
          .noneMatch(fact -> fact.contains("/inner/"));
    }
  }

  /** Returns each leaf with its path, through references, lists and the alternative of null. */
  private static Stream<String> facts(JsonNode node, String path, JsonNode document) {
    if (node.isArray()) {
      return node.valueStream().flatMap(each -> facts(each, path, document));
    }
    if (!node.isObject()) {
      return Stream.of(path + "=" + node.asString());
    }
    return node.propertyStream()
        .flatMap(
            each ->
                switch (each.getKey()) {
                  case "operationId" -> Stream.empty();
                  case "$ref" ->
                      facts(document.at(each.getValue().asString().substring(1)), path, document);
                  case "anyOf", "allOf" -> facts(each.getValue(), path, document);
                  default -> facts(each.getValue(), path + "/" + each.getKey(), document);
                });
  }
}
