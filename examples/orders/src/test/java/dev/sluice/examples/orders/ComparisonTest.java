package dev.sluice.examples.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class ComparisonTest {
  private static final int STRANGER = 555;
  private static Service service;

  @BeforeAll
  static void start() {
    service = Comparison.start();
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @ParameterizedTest
  @FieldSource("dev.sluice.examples.orders.Scenario#ALL")
  void bothSidesGiveTheSameStatus(Scenario scenario) throws IOException {
    for (String path : List.of(scenario.sluicePath(), scenario.validPath())) {
      assertThat(service.post(path, Service.JSON, scenario.body(1)).status())
          .as(path)
          .isEqualTo(scenario.status());
    }
  }

  @Test
  void onlyTheGuardedRouteIsAnsweredByTheContract() throws IOException {
    String path = Scenario.GUARDED.sluicePath();
    assertThat(service.post(path, Service.JSON, Scenario.GUARDED.body(1)).status()).isEqualTo(201);
    assertThat(service.post(path, Service.JSON, "{}").body()).contains("about:blank");
    assertThat(service.post("/orders", Service.JSON, "{}").body()).doesNotContain("about:blank");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/orders", "/unshared", "/valid/orders"})
  void bothSidesReportAnUnknownCustomerWithOrWithoutOtherFaults(String path) throws IOException {
    for (boolean faulty : List.of(false, true)) {
      String body = new Scenario("", path, path, faulty).body(STRANGER);
      Connection.Answer answer = service.post(path, Service.JSON, body);
      assertThat(answer.status()).isEqualTo(400);
      assertThat(answer.body()).containsPattern("customer[./]id");
    }
  }
}
