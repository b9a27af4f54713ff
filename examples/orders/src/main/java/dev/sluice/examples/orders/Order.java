package dev.sluice.examples.orders;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An order as {@code schemas/order.yaml} has checked and cleaned it. */
record Order(
    String id,
    Instant placedAt,
    String channel,
    String currency,
    boolean gift,
    @Nullable String note,
    Customer customer,
    Address address,
    List<Item> items) {

  record Customer(long id, String name, String email) {}

  record Address(String street, String city, String zip, String country) {}

  record Item(String sku, String title, int quantity, BigDecimal price) {}

  BigDecimal total() {
    return items.stream()
        .map(item -> item.price().multiply(BigDecimal.valueOf(item.quantity())))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }
}
