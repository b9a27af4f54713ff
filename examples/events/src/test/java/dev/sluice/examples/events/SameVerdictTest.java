package dev.sluice.examples.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Flux;

/** An event gets the same verdict as JSON, Avro and Protobuf. */
class SameVerdictTest {
  private static final String CONTRACT =
      """
      $schema: https://json-schema.org/draft/2020-12/schema
      required: [station, at, celsius, sky, gusts, labels]
      properties:
        station: {type: string, minLength: 4}
        at: {type: string, pattern: '^2'}
        celsius: {type: number, minimum: -89.2, maximum: 56.7, multipleOf: 0.1}
        humidity: {type: [number, 'null'], exclusiveMinimum: 0}
        sky: {enum: [CLEAR, CLOUDY]}
        gusts: {items: {properties: {top_speed: {type: integer, minimum: 1}}}}
      """;

  private static final Sluice SLUICE =
      Sluice.builder()
          .lookup("stations", String.class, ids -> Flux.fromIterable(ids).filter("OSLO"::equals))
          .build();

  @ParameterizedTest
  @EnumSource
  void forGeneratedEvents(Decoder decoder) throws IOException {
    for (String schema : List.of(RandomReading.SCHEMA, CONTRACT)) {
      Validator validator = SLUICE.compile(Schemas.parse(schema));
      var random = new Random(Long.getLong("sluice.seed", 1));
      Set<Boolean> verdicts = new HashSet<>();
      for (int run = 0; run < 1_000; run++) {
        RandomReading reading = RandomReading.of(random);
        Result ofJson = validator.applyJson(reading.json()).block();
        Result decoded = validator.apply(decoder.decode(decoder.encode(reading))).block();

        assertThat(decoded.violations()).as("%s", reading).isEqualTo(ofJson.violations());
        verdicts.add(decoded.isValid());
      }
      assertThat(verdicts).hasSize(2);
    }
  }
}
