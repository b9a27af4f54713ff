package dev.sluice.spring;

import static dev.sluice.Schemas.integer;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.ref;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.Limit;
import dev.sluice.Schema;
import dev.sluice.Violation;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Timeout(120)
class StartUpTest {
  private static final String NO_SERVER = "--spring.main.web-application-type=none";

  @RestController
  static class Mistaken {
    @PostMapping("/a")
    void typo(@Sluiced("membr") JsonNode body) {}

    @PostMapping("/b")
    void bypassed(@Sluiced("member") @RequestBody JsonNode body) {}

    @PostMapping("/c")
    void manyQueries(@Sluiced(value = "search", from = Sluiced.From.QUERY) Flux<JsonNode> query) {}

    @PostMapping("/d")
    void withErrors(@Sluiced("member") JsonNode body, BindingResult errors) {}
  }

  static class Clash {
    @Bean
    Schema member() {
      return integer();
    }
  }

  static class Extras {
    @Bean
    MeterRegistry registry() {
      return new SimpleMeterRegistry();
    }

    @Bean
    SluiceSource quota() {
      return address -> Mono.just(address.length());
    }

    @Bean
    SluiceAsyncRule never() {
      return value -> Mono.never();
    }

    @Bean
    Clock clock() {
      return Clock.fixed(Instant.parse("2024-03-13T10:15:00Z"), ZoneOffset.UTC);
    }

    @Bean
    SluiceCustomizer noZero() {
      return builder -> builder.rule("noZero", value -> !value.equals(0L));
    }

    @Bean
    Schema bounded() {
      return object()
          .title("Bounded")
          .key("a", integer().max(ref("quota://four")).check("noZero"))
          .key("b", integer());
    }
  }

  @Test
  void stopsWithTheMistakesOfAllFiles() {
    assertThat(
            report(
                List.of(Clash.class),
                NO_SERVER,
                "--sluice.schema-locations=classpath:broken,classpath:schemas/,file:./none"))
        .contains("typo.yaml:2", "did you mean \"minLength\"", "lookup.yaml", "nowhere")
        .contains(
            "the bean member: the name \"member\" is taken by",
            "file:./none: there is no such folder")
        .doesNotContain("_fragment");
  }

  @Test
  void stopsAtParametersThatCannotBeServedEvenIfLazy() {
    assertThat(report(List.of(Mistaken.class), "--spring.main.lazy-initialization=true"))
        .contains(
            "Mistaken.typo, parameter 1: there is no schema named \"membr\"; did you mean \"member\"?")
        .contains("Mistaken.bypassed, parameter 1: @Sluiced takes the place of @RequestBody")
        .contains("Mistaken.manyQueries", "Mistaken.withErrors");
  }

  @Test
  void logsTheWarningsOfASchema(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("code.yaml"), "type: string\nlowerCase: true\nvalues: [EUR]");

    assertThat(
            App.warningsAtStart(List.of(), NO_SERVER, "--sluice.schema-locations=file:" + folder))
        .singleElement()
        .asString()
        .contains("code.yaml:3: /values: values can never match");
  }

  @Test
  void takesBeansAndProperties(@TempDir Path temp) throws IOException {
    Path folder = Files.createDirectories(temp.resolve("my schemas/a b"));
    Files.writeString(folder.resolve("max.txt"), "5");
    Files.writeString(folder.resolve("slow.yml"), "{type: any, check: never}");
    Files.writeString(folder.resolve("day.yml"), "{type: datetime}");
    Files.writeString(
        folder.resolve("filed.yml"),
        "{type: integer, max: '<<<file://" + folder.resolve("max.txt") + ">>>'}");
    Path properties =
        Files.writeString(
            temp.resolve("manual.yaml"), Pages.block("integrations/webflux.md", "yaml", "sluice:"));

    try (App app =
        App.start(
            List.of(Extras.class),
            NO_SERVER,
            "--spring.config.import=file:" + properties,
            "--sluice.schema-locations=classpath*:schemas,file:" + folder.getParent(),
            "--sluice.fail-fast=true",
            "--sluice.zone=Asia/Tokyo",
            "--sluice.allow.files=" + folder,
            "--sluice.policies.never.timeout=10ms")) {
      Validators validators = app.context().getBean(Validators.class);

      assertThat(messages(validators.get("bounded"), Map.of("a", 5, "b", 1)))
          .containsExactly("must be at most 4");
      assertThat(messages(validators.get("bounded"), Map.of("a", 0, "b", 1)))
          .containsExactly("is not accepted");
      assertThat(messages(validators.get("member"), Map.of())).hasSize(1);
      assertThat(messages(validators.get("v2/numbers"), Map.of("even", 3L))).hasSize(1);
      assertThat(messages(validators.get("a b/filed"), 6)).containsExactly("must be at most 5");
      assertThat(messages(validators.get("member"), Map.of("name", "Al", "email", "x")))
          .containsExactly("needs an @ and a domain");
      assertThat(validators.get("a b/day").apply("today").block().value())
          .hasToString("2024-03-12T15:00:00Z");
      assertThatThrownBy(validators.get("a b/slow").apply(1)::block).hasMessageContaining("10 ms");
      assertThat(app.context().getBean(Sluice.class).limits().get(Limit.NESTING)).isEqualTo(50);
      assertThat(
              app.context()
                  .getBean(MeterRegistry.class)
                  .counter("sluice.validations", "schema", "Bounded", "outcome", "invalid")
                  .count())
          .isEqualTo(2);
    }
  }

  @Test
  void describesEveryPropertyToIdes() throws IOException {
    JsonNode properties =
        JsonMapper.shared()
            .readTree(
                Files.readString(
                    Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
            .get("properties");

    assertThat(properties.findValuesAsString("name"))
        .contains("sluice.max-body-size", "sluice.allow.hosts", "sluice.policy.timeout");
    assertThat(properties).allMatch(property -> property.has("description"));
  }

  private static List<String> messages(Validator validator, Object value) {
    return validator.apply(value).block().violations().stream().map(Violation::message).toList();
  }

  private static String report(List<Class<?>> sources, String... flags) {
    Throwable failure =
        catchThrowableOfType(RuntimeException.class, () -> App.start(sources, flags).close());
    return new SchemaFailureAnalyzer().analyze(failure).getDescription();
  }
}
