package dev.sluice.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples whose keys are data. */
class InferMapsTest extends CheckFixture {
  private static String join(int count, String separator, IntFunction<String> each) {
    return IntStream.range(0, count).mapToObj(each).collect(joining(separator));
  }

  /** Returns the inferred schema, once the sample has passed it. */
  private Schema infer(String sample) throws IOException {
    Invocation run = Invocation.withInput(sample, "infer");
    useSchema(run.out());
    assertThat(pipe(sample, "-q").err()).contains(" 0 rejected");
    assertThat(run.out().lines().count()).isLessThan(100_000);
    return Schemas.parse(run.out());
  }

  @Test
  void daysAndPagesBecomeMapsBesideTheirNamedKeys() throws IOException {
    String sample =
        join(
            30_000,
            "\n",
            i ->
                "{\"site\":\"a\",\"views\":{\"%s\":{\"page%s\":{\"n\":1%s}}}}"
                    .formatted(
                        LocalDate.ofEpochDay(i % 365), i % 401, i == 7 ? ",\"bot\":true" : ""));

    assertThat(infer(sample))
        .isEqualTo(
            Schemas.parse(
                """
                type: object
                keys:
                  site: {type: string}
                  views:
                    type: object
                    entries:
                      type: object
                      entries:
                        type: object
                        keys: {n: {type: integer}, bot: {type: boolean, optional: true}}
                """));
  }

  @Test
  void aMapKeepsWhatItsFirstMembersShowed() throws IOException {
    String sample = "{\"a\":0.5,\"b\":null," + join(2_000, ",", i -> "\"k" + i + "\":1") + "}";

    assertThat(infer(sample))
        .isEqualTo(Schemas.parse("{type: object, entries: {type: float, optional: true}}"));
  }

  @Test
  void manyNamedKeysAreKept() throws IOException {
    String record = "{" + join(300, ",", i -> "\"k" + i + "\":1") + "}\n";

    assertThat(infer(record.repeat(20)).options()).containsOnlyKeys("keys");
  }

  @Test
  void aKeyThatYamlCannotHoldIsData() throws IOException {
    assertThat(infer("{\"" + "k".repeat(2_000) + "\":1}").options()).containsOnlyKeys("entries");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void oneRecordWithManyNarrowObjectsIsFoldedWhileItIsRead(int seed) throws IOException {
    String sample = "{\"id\":1,\"tree\":" + tree(new Random(seed), 8, seed % 2 == 0) + "}";

    assertThat(infer(sample).toYaml()).contains("\n  id:\n", "entries:");
  }

  private static String tree(Random random, int depth, boolean isMixed) {
    if (depth == 0 || (isMixed && depth < 4 && random.nextInt(500) == 0)) {
      return isMixed ? new String[] {"1", "null", "[1]", "\"a\""}[random.nextInt(4)] : "1";
    }
    return "{"
        + join(
            4, ",", i -> "\"k" + i + random.nextInt(2) + "\":" + tree(random, depth - 1, isMixed))
        + "}";
  }
}
