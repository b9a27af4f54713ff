package dev.sluice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.internal.data.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds exported documents against networknt's validator, on seeded schemas and values. */
class ExportAgreementTest {
  private static final int SCHEMAS = Integer.getInteger("sluice.schemas", 1_500);
  private static final int VALUES_EACH = 20;

  private record Sample(Schema schema, Checker checker, List<Object> values) {}

  private static List<Sample> samples;

  @BeforeAll
  static void generate() {
    samples = new ArrayList<>();
    for (int seed = 0; samples.size() < SCHEMAS; seed++) {
      var random = new RandomSchemas(seed);
      Map<String, Object> data = random.strictSchema();
      try {
        Schema schema = Schemas.loader().fromData(data);
        List<Object> values =
            Stream.generate(() -> random.near(data, 6)).limit(VALUES_EACH).toList();
        samples.add(new Sample(schema, Checker.of(schema), values));
      } catch (SchemaException contradictory) {
        assertThat(seed).as("seeds for %d usable schemas", samples.size()).isLessThan(3 * SCHEMAS);
      }
    }
  }

  @Test
  void withoutGapsTheVerdictsAreEqual() {
    int compared = 0;
    int valid = 0;
    int withBothVerdicts = 0;
    for (Sample sample : samples) {
      JsonSchema export = sample.schema.toJsonSchema(JsonSchema.Side.INPUT);
      var other = new Networknt(export.toJson());
      if (export.gaps().isEmpty()) {
        int accepted = 0;
        for (Object value : sample.values) {
          boolean ours = sample.checker.check(value).isValid();
          assertThat(other.accepts(value)).as(() -> explain(sample, export, value)).isEqualTo(ours);
          accepted += ours ? 1 : 0;
        }
        compared += VALUES_EACH;
        valid += accepted;
        withBothVerdicts += accepted > 0 && accepted < VALUES_EACH ? 1 : 0;
      }
    }
    assertThat(compared)
        .as("values under schemas without gaps")
        .isGreaterThan(Math.max(10_000, SCHEMAS * VALUES_EACH / 2));
    assertThat(valid).as("valid values").isBetween(compared / 4, compared * 3 / 4);
    assertThat(withBothVerdicts)
        .as("schemas with both verdicts")
        .isGreaterThan(compared / VALUES_EACH * 2 / 3);
  }

  /** This holds where there are gaps too, but for a pattern that counts halves of characters. */
  @Test
  void everyResultFitsTheOutputDocument() {
    int results = 0;
    for (Sample sample : samples) {
      JsonSchema export = sample.schema.toJsonSchema(JsonSchema.Side.OUTPUT);
      var other = new Networknt(export.toJson());
      boolean patternsAreExact =
          export.gaps().stream().noneMatch(gap -> gap.reason().contains("code points"));
      for (Object value : sample.values) {
        Result result = sample.checker.check(value);
        if (result.isValid() && (patternsAreExact || !Json.write(value).contains("😀"))) {
          assertThat(other.errors(result.value()))
              .as(() -> explain(sample, export, value) + " gave " + Json.write(result.value()))
              .isEmpty();
          results++;
        }
      }
    }
    assertThat(results).isGreaterThan(SCHEMAS * VALUES_EACH / 4);
  }

  @Test
  void aDefaultThatTakesThePlaceOfAStrippedValueFitsTheOutputDocument() {
    Schema schema =
        Schemas.parse(
            "{type: and, and: [{type: string, optional: true, stripEmpty: true}, {type: any, default: 4}]}");
    var other = new Networknt(schema.toJsonSchema(JsonSchema.Side.OUTPUT).toJson());

    Object result = Checker.of(schema).check("").value();

    assertThat(result).isEqualTo(4L);
    assertThat(other.errors(result)).isEmpty();
  }

  private static String explain(Sample sample, JsonSchema export, Object value) {
    return Json.write(value)
        + " under "
        + sample.schema.toJson()
        + " as "
        + Json.write(export.document());
  }
}
