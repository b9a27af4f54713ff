package dev.sluice.examples.orders;

import static dev.sluice.examples.orders.Service.JSON;
import static dev.sluice.examples.orders.Service.NDJSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sluice.examples.orders.Connection.Answer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.r2dbc.core.DatabaseClient;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OrdersTest {
  private static final String GOOD = Service.sample("good");
  private static Service service;

  @BeforeAll
  static void start() {
    service = Service.start(List.of());
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void anInsertIsFinishedEvenIfItsClientHasGone() {
    service
        .context()
        .getBean(OrderStore.class)
        .save("gone", 90417, "EUR", BigDecimal.ONE)
        .subscribe()
        .dispose();

    Mono<String> stored =
        service
            .context()
            .getBean(DatabaseClient.class)
            .sql("select id from placed_order where id = 'gone'")
            .mapValue(String.class)
            .one();
    assertThat(
            stored
                .repeatWhenEmpty(
                    misses ->
                        misses.delayElements(Duration.ofMillis(10), Schedulers.boundedElastic()))
                .block(Duration.ofMinutes(1)))
        .isEqualTo("gone");
  }

  @Test
  void storesAGoodOrder() throws IOException {
    Answer answer = service.post("/orders", JSON, GOOD);

    assertThat(answer.status()).isEqualTo(201);
    JsonNode receipt = JsonMapper.shared().readTree(answer.body());
    assertThat(receipt.get("total").decimalValue()).isEqualByComparingTo("243.8");
    String stored =
        service
            .context()
            .getBean(DatabaseClient.class)
            .sql("select id from placed_order where number = $1")
            .bind(0, receipt.get("number").longValue())
            .mapValue(String.class)
            .one()
            .block();
    assertThat(stored).isEqualTo("ORD-20261204-0007");
  }

  @Test
  void checksARefundByItsClass() throws IOException {
    String good = "{\"customer\":90417,\"reason\":\" late \",\"amount\":10.50}";
    assertThat(service.post("/refunds", JSON, good).body()).isEqualTo(good);

    Answer refused =
        service.post("/refunds", JSON, "{\"customer\": 7, \"reason\": \" \", \"amount\": 0.125}");
    assertThat(refused.status()).isEqualTo(400);
    assertThat(JsonMapper.shared().readTree(refused.body()).findValuesAsString("detail"))
        .containsExactly(
            "The request is not valid.",
            "must exist",
            "must not be blank",
            "must have at most 6 digits before the decimal point and 2 after it");
  }

  @Test
  void reportsAllFaultsOfABadOrder() throws IOException {
    assertThat(pointers(Service.sample("bad")))
        .containsExactly("/customer/id", "/customer/email", "/items/1/quantity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"90416", "99999999999999999999999"})
  void refusesAnUnknownCustomer(String id) throws IOException {
    assertThat(pointers(GOOD.replace("90417", id))).containsExactly("/customer/id");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e999", "1e-999", "0.1234567890123456789012345", "\"12.50\""})
  void storesEveryPriceThatTheSchemaAllows(String price) throws IOException {
    assertThat(service.post("/orders", JSON, GOOD.replace("31.5", price)).status()).isEqualTo(201);
  }

  @Test
  void storesTheValidLinesOfABulkRequest() throws IOException {
    String lines = String.join("\n", GOOD, GOOD.replace("90417", "7"), "{\"id\": oops", GOOD);

    Answer answer = service.post("/orders/bulk", NDJSON, lines);

    assertThat(answer.status()).isEqualTo(200);
    JsonNode tally = JsonMapper.shared().readTree(answer.body());
    assertThat(tally.get("stored").intValue()).isEqualTo(2);
    assertThat(tally.get("refused").intValue()).isEqualTo(2);
    assertThat(tally.findValuesAsString("pointer")).containsExactly("/1/customer/id", "/2");
    assertThat(tally.at("/errors/1/detail").asString()).contains("line 3");
  }

  @Test
  void answers503WithoutInternalsWhenTheDatabaseFails() throws IOException {
    DatabaseClient database = service.context().getBean(DatabaseClient.class);
    database.sql("alter table customer rename to gone").then().block();
    try {
      Answer answer = service.post("/orders", JSON, GOOD);

      assertThat(answer.status()).isEqualTo(503);
      assertThat(answer.body()).doesNotContainIgnoringCase("customer", "select", "exception");
    } finally {
      database.sql("alter table gone rename to customer").then().block();
    }
  }

  @Test
  void takesTheWorkloadsOrder() throws IOException {
    assertThat(service.post("/orders", JSON, workload("order.json")).status()).isEqualTo(201);
  }

  @Test
  void findsTheThreeFaultsOfTheWorkloadsInvalidOrder() throws IOException {
    assertThat(pointers(workload("order-invalid.json")))
        .containsExactly("/customer/email", "/address/country", "/items/3/quantity");
  }

  private static List<String> pointers(String order) throws IOException {
    Answer answer = service.post("/orders", JSON, order);
    assertThat(answer.status()).isEqualTo(400);
    return JsonMapper.shared().readTree(answer.body()).findValuesAsString("pointer");
  }

  private static String workload(String name) throws IOException {
    String folder = System.getProperty("sluice.shared", "");
    assumeFalse(folder.isBlank(), "the property sluice.shared is not set");
    return Files.readString(Path.of(folder, "workloads", name));
  }
}
