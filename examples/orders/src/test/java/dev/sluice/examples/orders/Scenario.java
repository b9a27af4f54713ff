package dev.sluice.examples.orders;

import java.util.List;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * An order that is sent to two routes which give the same answer, one of them with {@code @Valid}.
 */
record Scenario(String name, String sluicePath, String validPath, boolean faulty) {
  static final List<Scenario> ALL =
      List.of(
          new Scenario("Valid, looked up and stored", "/orders", "/valid/orders", false),
          new Scenario("Three faults, looked up", "/orders", "/valid/orders", true),
          new Scenario("Valid, no database", "/checked", "/valid/checked", false),
          new Scenario("Three faults, no database", "/checked", "/valid/checked", true),
          new Scenario(
              "As the first row, without `share-batches`", "/unshared", "/valid/orders", false));

  /** Here the sides differ in whether a contract is checked first. */
  static final Scenario GUARDED = new Scenario("With a contract", "/guarded", "/orders", false);

  private static final int ITEMS = 10;

  int status() {
    return faulty ? 400 : 201;
  }

  String body(int customer) {
    var order = (ObjectNode) JsonMapper.shared().readTree(Service.sample("good"));
    var items = order.withArrayProperty("items");
    while (items.size() < ITEMS) {
      items.add(items.get(items.size() % 2).deepCopy());
    }
    order.withObject("/customer").put("id", customer);
    if (faulty) {
      order.withObject("/customer").put("email", "stores.example.org");
      order.withObject("/address").put("country", "Germany");
      order.withObject("/items/0").put("quantity", 0);
    }
    return order.toString();
  }
}
