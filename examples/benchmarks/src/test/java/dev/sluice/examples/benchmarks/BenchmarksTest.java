package dev.sluice.examples.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sluice.Checker;
import dev.sluice.Schemas;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.json.JsonMapper;

class BenchmarksTest {
  @ParameterizedTest
  @EnumSource
  void allContendersGiveTheSameVerdicts(Workload workload) {
    assumeFalse(!workload.isAvailable(), "the property sluice.shared is not set");
    for (Contender contender : Contender.values()) {
      assertThatNoException().isThrownBy(() -> Verdicts.requireSame(contender, workload));
    }
  }

  @Test
  void theOtherBenchmarksCheckValidInput() {
    var scaling = new Scaling(100);
    assertThat(List.of(scaling.entries(), scaling.keys(), new Lookups().batched()))
        .containsOnly(true);
  }

  @Test
  void bothStreamsPassTheSameEvents() {
    var stream = new EventStream(Duration.ZERO);
    assertThat(List.of(stream.withSluice(), stream.byHand())).containsOnly(18_000L);
  }

  @Test
  void theReportTakesMediansAsRatios() {
    var report = new Report();
    Stream.of(2.0, 2.0, 2.0)
        .forEach(micros -> report.add("fromBytes PLAIN_READ ORDER", micros, 100));
    Stream.of(3.0, 90.0, 1.0).forEach(micros -> report.add("fromBytes SLUICE ORDER", micros, 50));
    assertThat(report.markdown()).contains("| Sluice | 1.50 (0.5) | – | – |");
    assertThat(Chart.svg(report.bars())).contains(">1.50<");
  }

  @Test
  void eachClassGetsItsDocumentsAndTheObjectsThatJacksonBuilds() {
    ClassShape.all()
        .forEach(
            shape -> {
              Checker checker = Checker.of(Schemas.of(shape.type()));
              assertThat(shape.documents())
                  .as(shape.label())
                  .hasSizeGreaterThanOrEqualTo(MadeUpDocuments.DOCUMENTS)
                  .allSatisfy(
                      json ->
                          assertThat((Object) checker.checkJson(json).as(shape.type()))
                              .usingRecursiveComparison()
                              .isEqualTo(JsonMapper.shared().readValue(json, shape.type())));
            });
  }
}
