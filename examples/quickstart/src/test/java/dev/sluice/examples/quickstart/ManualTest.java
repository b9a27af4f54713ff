package dev.sluice.examples.quickstart;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limit;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import dev.sluice.reactor.Checked;
import dev.sluice.reactor.Meters;
import dev.sluice.reactor.OutagePolicy;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.SourcePolicy;
import dev.sluice.reactor.Validator;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.retry.Retry;

/**
 * The code of the README and of the pages on core and engine. {@link PagesTest} holds them to it.
 */
class ManualTest {
  record Customer(long id, String name) {}

  /** Stands for a reactive repository. */
  static final class Customers {
    Flux<Long> existingIds(Set<Long> ids) {
      return findAllById(ids).map(Customer::id);
    }

    Flux<Customer> findAllById(Set<Long> ids) {
      return Flux.just(new Customer(7, "Example Ltd"))
          .filter(customer -> ids.contains(customer.id()));
    }

    Mono<Boolean> isSolvent(Object id) {
      return Mono.just(id.equals(7L));
    }
  }

  private final Customers customers = new Customers();

  private static List<String> messages(Result result) {
    return result.violations().stream().map(Object::toString).toList();
  }

  @Test
  void readme() {
    Schema schema =
        Schemas.parse(
            """
            type: object
            keys:
              customer: {type: integer, foundIn: customers}
              tags: {type: array, delimiter: ',', unique: true, entries: {type: string, trim: true}}
              from: {type: datetime, part: date}
              to: {type: datetime, part: date, min: '<<<from>>>'}
            """);
    Validator validator =
        Sluice.builder().lookup("customers", ids -> Flux.just(7)).build().compile(schema);

    Mono<Result> good =
        validator.apply(
            Map.of("customer", "7", "tags", "a, b, a", "from", "3 May 2027", "to", "2027-05-06"));
    // value(): {customer=7, tags=[a, b], from=2027-05-03, to=2027-05-06}
    Mono<Result> bad =
        validator.apply(
            Map.of("customer", 8, "tags", "a", "from", "2027-05-06", "to", "2027-05-03"));
    // violations(): [/customer: must exist, /to: must not be before 2027-05-06]
    assertThat(good.block().value())
        .isEqualTo(
            Map.of(
                "customer",
                7L,
                "tags",
                List.of("a", "b"),
                "from",
                LocalDate.of(2027, 5, 3),
                "to",
                LocalDate.of(2027, 5, 6)));
    assertThat(bad.block().violations())
        .hasToString("[/customer: must exist, /to: must not be before 2027-05-06]");
  }

  @Test
  void gettingStarted() {
    var signup =
        object()
            .key("email", email().lowerCase())
            .key("age", integer().min(18))
            .key("newsletter", bool().defaultValue(false))
            .allowedKeys();
    Validator validator = Sluice.create().compile(signup);
    record Signup(String email, int age, boolean newsletter) {}

    byte[] body = "{\"email\": \"New@Example.com\", \"age\": \"42\"}".getBytes(UTF_8);
    Mono<Signup> cleaned = validator.applyJson(body).map(result -> result.as(Signup.class));
    assertThat(cleaned.block()).isEqualTo(new Signup("new@example.com", 42, false));
    Result result = Checker.of(signup).check(Map.of("email", "new@example.com", "age", 17));
    Violation violation = result.violations().get(0);
    // path() "/age", code() "too_small", message() "must be at least 18", parameters() {min=18}
    assertThat(
            List.of(
                violation.path(), violation.code(), violation.message(), violation.parameters()))
        .containsExactly("/age", "too_small", "must be at least 18", Map.of("min", 18L));
  }

  @Test
  void schemas() {
    var account = object().key("name", string()).key("password", string().secret());
    var profile =
        account.omit("password").extend(Schemas.parse("{type: object, allowedKeys: true}"));
    Schema patch = profile.partial();
    String yaml = patch.toYaml();
    assertThat(yaml)
        .isEqualTo(
            "type: object\nkeys:\n  name:\n    type: string\nallowedKeys: true\npartial: true\n");
  }

  @Test
  void references(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("limits.yaml"), "items: 1");
    var order =
        object()
            .key("budget", integer().max(ref("context://limits").path("budget").orElse(1000)))
            .key("price", integer().max(ref("budget")))
            .key("items", array().max(ref("file://limits.yaml#items")))
            .key("region", string().values(ref(Mono.just(List.of("eu", "us")))));
    Sluice sluice =
        Sluice.builder()
            .allowEnv("SHOP_*")
            .allowFiles(folder)
            .allowHosts("config.example.com")
            .source("flags", name -> Mono.just(name.equals("gifts")))
            .build();
    Map<String, Object> value =
        Map.of("budget", 50, "price", 60, "items", List.of(1, 2), "region", "eu");
    assertThat(messages(sluice.compile(order).apply(value).block()))
        .containsExactly("/price: must be at most 50", "/items: must have at most 1 entry");
    assertThat(
            sluice.compile(bool().defaultValue(ref("flags://gifts"))).apply(null).block().value())
        .isEqualTo(true);
  }

  @Test
  void lookups() {
    Sluice sluice =
        Sluice.builder()
            .lookup("customers", Long.class, customers::existingIds)
            .loader("customerRows", Long.class, customers::findAllById, Customer::id)
            .asyncRule("solvent", customers::isSolvent)
            .build();
    Validator validator =
        sluice.compile(
            object()
                .key("buyer", integer().min(1).check("solvent").loadFrom("customerRows"))
                .key("recipients", array().item(integer().foundIn("customers"))));
    assertThat(validator.apply(Map.of("buyer", 7, "recipients", List.of(7))).block().value())
        .isEqualTo(
            Map.of("buyer", Map.of("id", 7L, "name", "Example Ltd"), "recipients", List.of(7L)));
  }

  @Test
  void jsonSchema(@TempDir Path folder) throws IOException {
    Schema contract =
        Schemas.parse(
            """
            {
              "$schema": "https://json-schema.org/draft/2020-12/schema",
              "properties": {
                "note": {"type": ["string", "null"], "maxLength": 5},
                "buyers": {"items": {"type": "integer", "x-sluice": {"foundIn": "customers"}}}
              }
            }
            """);
    Validator validator =
        Sluice.builder()
            .lookup("customers", Long.class, customers::existingIds)
            .build()
            .compile(contract);
    Mono<Result> result = validator.apply(Map.of("note", "Too long", "buyers", List.of(7, 8)));
    // [/note: must have at most 5 characters, /buyers/1: must exist]
    assertThat(result.block().violations())
        .hasToString("[/note: must have at most 5 characters, /buyers/1: must exist]");

    Path file =
        Files.writeString(
            folder.resolve("api.yaml"),
            "{openapi: 3.1.0, components: {schemas: {Order: {$ref: 'https://example.com/schemas/day'}}}}");
    Files.writeString(folder.resolve("day.json"), "{\"format\": \"date\"}");

    JsonSchemaOptions options =
        JsonSchemaOptions.defaults()
            .assertFormats(true)
            .map("https://example.com/schemas/", folder);
    Schema order = Schemas.loader().with(options).load(file, "Order");

    assertThat(messages(Checker.of(order).check("today")))
        .containsExactly("must have the format date");
  }

  @Test
  void policies() {
    MeterRegistry registry = new SimpleMeterRegistry();
    SourcePolicy policy =
        SourcePolicy.defaults()
            .timeout(Duration.ofSeconds(2))
            .retry(2, Duration.ofMillis(100))
            .cache(Duration.ofMinutes(5), 10_000)
            .scope(context -> context.get("tenant"));
    Sluice sluice =
        Sluice.builder()
            .lookup("customers", Long.class, customers::existingIds)
            .policy("customers", policy)
            .meters(Meters.of(registry))
            .build();
    Mono<Result> result =
        sluice
            .compile(integer().foundIn("customers"))
            .apply(7)
            .contextWrite(Context.of("tenant", "north"));
    assertThat(result.repeat(1).all(Result::isValid).block()).isTrue();
    assertThat(registry.get("sluice.source.cache").tag("result", "hit").counter().count())
        .isEqualTo(1);
  }

  @Test
  void streams() {
    Validator validator =
        Sluice.builder()
            .asyncRule("up", n -> n.equals(3L) ? Mono.error(new IOException()) : Mono.just(true))
            .build()
            .compile(integer().check("up"));
    Flux<String> events = Flux.just("1", "x", "3");
    List<Checked<String>> rejects = new ArrayList<>();
    List<Object> later = new ArrayList<>();
    OutagePolicy patient =
        OutagePolicy.retry(Retry.backoff(3, Duration.ofMillis(10)))
            .thenSetAside((event, outage) -> later.add(event));
    Flux<Object> cleaned = events.transform(validator.onOutage(patient).validValues(rejects::add));
    assertThat(cleaned.collectList().block()).containsExactly(1L);
    assertThat(rejects).map(Checked::event).containsExactly("x");
    assertThat(later).containsExactly("3");
  }

  @Test
  void limits() {
    Sluice sluice =
        Sluice.builder().limit(Limit.NESTING, 2).limit(Limit.DOCUMENT_SIZE, 64_000).build();
    assertThat(messages(sluice.compile(any()).applyJson("[[[]]]".getBytes(UTF_8)).block()))
        .containsExactly("exceeds the limit NESTING of 2");
  }
}
