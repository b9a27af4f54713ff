package dev.sluice.examples.benchmarks;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules of both schemas as plain code on records, with the JDK's own tools. */
final class HandWritten {
  private static final Pattern ORDER_ID = Pattern.compile(Order.ID);
  private static final Pattern ZIP = Pattern.compile(Order.ZIP);
  private static final Pattern SKU = Pattern.compile(Order.SKU);
  private static final Pattern EMAIL = Pattern.compile("[^@\\s]+@[^@\\s]+");
  private static final Pattern EVENT_ID = Pattern.compile(Earthquake.ID);
  private static final Set<String> CHANNELS = Set.of("web", "app", "phone");
  private static final Set<String> CURRENCIES = Set.of("EUR", "USD", "GBP");

  private final List<String> faults = new ArrayList<>();

  private HandWritten() {}

  static List<String> check(Order order) {
    var checks = new HandWritten();
    checks.that(ORDER_ID.matcher(order.id()).matches(), "id is malformed");
    checks.that(order.placedAt() != null && order.gift() != null, "placedAt and gift are required");
    checks.that(CHANNELS.contains(order.channel()), "channel is unknown");
    checks.that(CURRENCIES.contains(order.currency()), "currency is unknown");
    checks.that(order.note() == null || order.note().length() <= 200, "note is too long");
    checks.that(order.customer().id() >= 1, "customer.id is too small");
    checks.that(fits(order.customer().name(), 80), "customer.name has a wrong length");
    checks.that(EMAIL.matcher(order.customer().email()).matches(), "customer.email is malformed");
    checks.that(fits(order.address().street(), 80), "address.street has a wrong length");
    checks.that(fits(order.address().city(), 60), "address.city has a wrong length");
    checks.that(ZIP.matcher(order.address().zip()).matches(), "address.zip is malformed");
    checks.that(order.address().country().length() == 2, "address.country has a wrong length");
    checks.that(
        !order.items().isEmpty() && order.items().size() <= 100, "items has a wrong length");
    for (Order.Item item : order.items()) {
      checks.that(SKU.matcher(item.sku()).matches(), "an sku is malformed");
      checks.that(fits(item.title(), 120), "a title has a wrong length");
      checks.that(item.quantity() >= 1 && item.quantity() <= 1000, "a quantity is out of range");
      checks.that(item.price() >= 0, "a price is negative");
    }
    return checks.faults;
  }

  static List<String> check(Earthquake event) {
    var checks = new HandWritten();
    Earthquake.Details details = event.properties();
    checks.that(EVENT_ID.matcher(event.id()).matches(), "id is malformed");
    checks.that(details.mag() >= 0 && details.mag() <= 10, "mag is out of range");
    checks.that(!details.place().isBlank(), "place is blank");
    checks.that(details.time() >= 0 && details.isInOrder(), "the times are out of order");
    checks.that("https".equals(URI.create(details.url()).getScheme()), "url is not https");
    checks.that(details.felt() == null || details.felt() >= 0, "felt is negative");
    checks.that(details.status().equals("reviewed"), "status is not reviewed");
    checks.that(
        details.tsunami() != null && details.isSourced(), "tsunami and sources are required");
    checks.that(details.type().equals("earthquake"), "type is not earthquake");
    checks.that(
        event.geometry().coordinates().size() == 3 && event.geometry().isOnEarth(),
        "the place is not on earth");
    return checks.faults;
  }

  private static boolean fits(String text, int max) {
    return !text.isEmpty() && text.length() <= max;
  }

  private void that(boolean holds, String fault) {
    if (!holds) {
      faults.add(fault);
    }
  }
}
