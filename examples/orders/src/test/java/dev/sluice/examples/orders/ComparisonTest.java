package dev.sluice.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void bothSidesGiveTheSameStatusInEveryScenario() throws IOException {
    try (Service service = Comparison.start()) {
      for (Comparison.Scenario scenario : Comparison.scenarios()) {
        for (String path : List.of(scenario.path(), "/valid" + scenario.path())) {
          assertThat(service.post(path, Service.JSON, scenario.body()).status())
              .as(path)
              .isEqualTo(scenario.status());
        }
      }
    }
  }
}
