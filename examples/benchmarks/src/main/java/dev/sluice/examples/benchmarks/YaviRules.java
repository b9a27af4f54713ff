package dev.sluice.examples.benchmarks;

import am.ik.yavi.builder.ValidatorBuilder;
import am.ik.yavi.core.Validator;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules of both schemas for YAVI, with validators and patterns made once. */
final class YaviRules {
  static final Validator<Order> ORDER =
      ValidatorBuilder.<Order>of()
          ._string(Order::id, "id", c -> c.notNull().pattern(Pattern.compile(Order.ID)))
          ._object(Order::placedAt, "placedAt", c -> c.notNull())
          ._string(Order::channel, "channel", c -> c.notNull().oneOf(Set.of("web", "app", "phone")))
          ._string(Order::currency, "currency", c -> c.notNull().oneOf(Set.of("EUR", "USD", "GBP")))
          ._boolean(Order::gift, "gift", c -> c.notNull())
          ._string(Order::note, "note", c -> c.lessThanOrEqual(200))
          .nest(
              Order::customer,
              "customer",
              customer ->
                  customer
                      ._long(Order.Customer::id, "id", c -> c.notNull().greaterThanOrEqual(1L))
                      ._string(Order.Customer::name, "name", c -> c.notEmpty().lessThanOrEqual(80))
                      ._string(Order.Customer::email, "email", c -> c.notNull().email()))
          .nest(
              Order::address,
              "address",
              address ->
                  address
                      ._string(
                          Order.Address::street, "street", c -> c.notEmpty().lessThanOrEqual(80))
                      ._string(Order.Address::city, "city", c -> c.notEmpty().lessThanOrEqual(60))
                      ._string(
                          Order.Address::zip,
                          "zip",
                          c -> c.notNull().pattern(Pattern.compile(Order.ZIP)))
                      ._string(Order.Address::country, "country", c -> c.notNull().fixedSize(2)))
          ._collection(Order::items, "items", c -> c.notEmpty().lessThanOrEqual(100))
          .forEach(
              Order::items,
              "items",
              item ->
                  item._string(
                          Order.Item::sku,
                          "sku",
                          c -> c.notNull().pattern(Pattern.compile(Order.SKU)))
                      ._string(Order.Item::title, "title", c -> c.notEmpty().lessThanOrEqual(120))
                      ._integer(
                          Order.Item::quantity,
                          "quantity",
                          c -> c.notNull().greaterThanOrEqual(1).lessThanOrEqual(1000))
                      ._double(
                          Order.Item::price, "price", c -> c.notNull().greaterThanOrEqual(0.0)))
          .build();

  static final Validator<Earthquake> EARTHQUAKE =
      ValidatorBuilder.<Earthquake>of()
          ._string(Earthquake::id, "id", c -> c.notNull().pattern(Pattern.compile(Earthquake.ID)))
          .nest(
              Earthquake::properties,
              "properties",
              details ->
                  details
                      ._double(
                          Earthquake.Details::mag,
                          "mag",
                          c -> c.notNull().greaterThanOrEqual(0.0).lessThanOrEqual(10.0))
                      ._string(Earthquake.Details::place, "place", c -> c.notBlank())
                      ._long(
                          Earthquake.Details::time, "time", c -> c.notNull().greaterThanOrEqual(0L))
                      ._string(
                          Earthquake.Details::url,
                          "url",
                          c -> c.notNull().url().startsWith("https:"))
                      ._integer(Earthquake.Details::felt, "felt", c -> c.greaterThanOrEqual(0))
                      ._string(
                          Earthquake.Details::status,
                          "status",
                          c -> c.notNull().equalTo("reviewed"))
                      ._boolean(Earthquake.Details::tsunami, "tsunami", c -> c.notNull())
                      ._string(
                          Earthquake.Details::type, "type", c -> c.notNull().equalTo("earthquake"))
                      ._boolean(Earthquake.Details::isInOrder, "updated", c -> c.isTrue())
                      ._boolean(Earthquake.Details::isSourced, "sources", c -> c.isTrue()))
          .nest(
              Earthquake::geometry,
              "geometry",
              geometry ->
                  geometry
                      ._collection(
                          Earthquake.Geometry::coordinates,
                          "coordinates",
                          c -> c.notNull().fixedSize(3))
                      ._boolean(Earthquake.Geometry::isOnEarth, "coordinates", c -> c.isTrue()))
          .build();

  private YaviRules() {}
}
