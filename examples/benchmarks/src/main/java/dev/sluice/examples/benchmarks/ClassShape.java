package dev.sluice.examples.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.sluice.JsonSchema;
import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/** A class with valid documents, which Jackson binds unchecked and Sluice checks and binds. */
record ClassShape(String label, Class<?> type, List<byte[]> documents) {
  private static final JsonMapper MAPPER = JsonMapper.builder().build();

  static List<ClassShape> tuned() {
    return List.of(
        of("Nested records", TunedClasses.Invoice.class, MadeUpDocuments.Keys.ALL_IN_ORDER),
        of(
            "Bean, keys in any order",
            TunedClasses.Account.class,
            MadeUpDocuments.Keys.SOME_SHUFFLED),
        new ClassShape("Record that ignores most", Webhook.class, Workload.WEBHOOKS.documents()),
        of("Judged record", TunedClasses.Booking.class, MadeUpDocuments.Keys.ALL_IN_ORDER));
  }

  private static ClassShape of(String label, Class<?> type, MadeUpDocuments.Keys keys) {
    var schema = Schemas.of(type);
    Validator validator = Sluice.create().compile(schema);
    return new ClassShape(
        label,
        type,
        MadeUpDocuments.of(
            MAPPER.readTree(schema.toJsonSchema(JsonSchema.Side.INPUT).toJson()),
            keys,
            json -> check(validator, json).isValid()));
  }

  Stream<Trial> trials() {
    ObjectReader reader = MAPPER.readerFor(type);
    Validator own = Sluice.create().compile(Schemas.of(type));
    Validator given = Sluice.builder().mapper(MAPPER).build().compile(Schemas.of(type, MAPPER));
    return Stream.of(
        trial("JACKSON", reader::readValue),
        trial("OWN_MAPPER", json -> check(own, json).as(type)),
        trial("GIVEN_MAPPER", json -> check(given, json).as(type)));
  }

  private static Result check(Validator validator, byte[] json) {
    return requireNonNull(validator.applyJson(json).block());
  }

  private Trial trial(String way, Function<byte[], Object> binding) {
    return new Trial(
        "class " + way + " " + label,
        sink -> documents.forEach(json -> sink.accept(binding.apply(json))));
  }
}
