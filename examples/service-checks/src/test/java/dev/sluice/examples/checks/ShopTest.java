package dev.sluice.examples.checks;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.number;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.string;
import static dev.sluice.servicetests.RequestOptions.request;

import dev.sluice.servicetests.ServiceCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

class ShopTest {
  private static Shop first;
  private static Shop second;

  @BeforeAll
  static void open() throws IOException {
    first = new Shop(0);
    second = new Shop(0);
  }

  @AfterAll
  static void close() {
    first.close();
    second.close();
  }

  @TestFactory
  List<DynamicNode> ping() {
    var ping = ServiceCheck.of("Ping", "/ping", string().allow("OK"));
    return List.of(ping.at("node-1", first.url()), ping.at("node-2", second.url()));
  }

  @TestFactory
  DynamicNode health() {
    return ServiceCheck.of("Health", "/health", Path.of("health.schema.yaml"))
        .at("node-1", first.url());
  }

  @TestFactory
  List<DynamicNode> products() {
    var product = object().key("sku", string()).key("price", number().greater(0));
    var products =
        ServiceCheck.of("Products", "/products", array().min(1).item(product))
            .with(request().bearerAuth(Shop.TOKEN));
    var patient = request().timeout(Duration.ofSeconds(20)).warnAtPercent(25);
    return List.of(
        products.at("node-1", first.url()), products.at("node-2", second.url(), patient));
  }
}
