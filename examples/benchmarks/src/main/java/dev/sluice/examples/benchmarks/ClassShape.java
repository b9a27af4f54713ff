package dev.sluice.examples.benchmarks;

import static dev.sluice.examples.benchmarks.MadeUpDocuments.Keys.ALL_IN_ORDER;
import static dev.sluice.examples.benchmarks.MadeUpDocuments.Keys.SOME_SHUFFLED;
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
record ClassShape(String label, Class<?> type, MadeUpDocuments.Keys keys) {
  private static final JsonMapper MAPPER = JsonMapper.builder().build();

  static final List<ClassShape> TUNED =
      List.of(
          new ClassShape("Nested records", TunedClasses.Invoice.class, ALL_IN_ORDER),
          new ClassShape("Bean with keys in any order", TunedClasses.Account.class, SOME_SHUFFLED),
          new ClassShape("Record that ignores most", Webhook.class, ALL_IN_ORDER),
          new ClassShape("Record with a constructor", TunedClasses.Booking.class, ALL_IN_ORDER));

  static final List<ClassShape> FRESH =
      List.of(
          new ClassShape("Records with times and a map", FreshClasses.Shipment.class, ALL_IN_ORDER),
          new ClassShape("Public fields in any order", FreshClasses.Search.class, SOME_SHUFFLED),
          new ClassShape("List of tagged records", FreshClasses.Checkout.class, ALL_IN_ORDER),
          new ClassShape("Renamed keys, a URI and a set", FreshClasses.Signup.class, ALL_IN_ORDER),
          new ClassShape("Class with a creator", FreshClasses.Transfer.class, ALL_IN_ORDER),
          new ClassShape(
              "Record with an @AssertTrue method", FreshClasses.Leave.class, ALL_IN_ORDER));

  /** The ways from bytes that are compared. */
  enum Way {
    JACKSON,
    CHECKED,
    OWN_MAPPER,
    GIVEN_MAPPER
  }

  static Stream<ClassShape> all() {
    return Stream.concat(TUNED.stream(), FRESH.stream());
  }

  String name(Way way) {
    return "class " + way + " " + label;
  }

  List<byte[]> documents() {
    if (type == Webhook.class) {
      return Workload.WEBHOOKS.documents();
    }
    var schema = Schemas.of(type);
    Validator validator = Sluice.create().compile(schema);
    return MadeUpDocuments.of(
        MAPPER.readTree(schema.toJsonSchema(JsonSchema.Side.INPUT).toJson()),
        keys,
        json -> check(validator, json).isValid());
  }

  Stream<Trial> trials() {
    ObjectReader reader = MAPPER.readerFor(type);
    Validator own = Sluice.create().compile(Schemas.of(type));
    Validator given = Sluice.builder().mapper(MAPPER).build().compile(Schemas.of(type, MAPPER));
    List<byte[]> documents = documents();
    return Stream.of(Way.values())
        .map(
            way -> {
              Function<byte[], Object> work =
                  switch (way) {
                    case JACKSON -> reader::readValue;
                    case CHECKED -> json -> check(own, json);
                    case OWN_MAPPER -> json -> check(own, json).as(type);
                    case GIVEN_MAPPER -> json -> check(given, json).as(type);
                  };
              return new Trial(
                  name(way), sink -> documents.forEach(json -> sink.accept(work.apply(json))));
            });
  }

  private static Result check(Validator validator, byte[] json) {
    return requireNonNull(validator.applyJson(json).block());
  }
}
