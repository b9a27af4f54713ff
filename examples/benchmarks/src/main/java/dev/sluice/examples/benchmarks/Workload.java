package dev.sluice.examples.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.JsonSchema;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Documents to check, and how many violations they have together. */
public enum Workload {
  ORDER("Order", Order.class, 0),
  INVALID_ORDER("Invalid order", Order.class, 3),
  EARTHQUAKES("Earthquakes", Earthquake.class, 565),
  EVENTS("Tagged events", Event.class, 0),
  DATES("Dates", Measurement.class, 0),
  OPTIONAL_KEYS("Optional keys", Profile.class, 0),
  WEBHOOKS("Webhooks", Webhook.class, 0),
  MANY_SCHEMAS("200 schemas", Map.class, 0);

  final String label;

  /** What the peers bind a document to. */
  final Class<?> type;

  final int violations;

  Workload(String label, Class<?> type, int violations) {
    this.label = label;
    this.type = type;
    this.violations = violations;
  }

  /** Whether it is measured from parsed values too. */
  boolean isAlsoParsed() {
    return compareTo(EARTHQUAKES) <= 0;
  }

  /** The documents take the schemas in turn. */
  int schemas() {
    return this == MANY_SCHEMAS ? Shapes.SCHEMAS : 1;
  }

  Schema schema(int number) {
    return switch (this) {
      case ORDER, INVALID_ORDER -> Schemas.parse(resource("order.schema.yaml"));
      case EARTHQUAKES -> Schemas.parse(resource("earthquake.schema.yaml"));
      case EVENTS -> Shapes.eventSchema();
      case DATES -> Shapes.measurementSchema(Schemas.datetime());
      case OPTIONAL_KEYS -> Shapes.profileSchema();
      case WEBHOOKS -> Shapes.webhookSchema();
      case MANY_SCHEMAS -> Shapes.formSchema(number);
    };
  }

  String jsonSchema(int number) {
    return switch (this) {
      case ORDER, INVALID_ORDER -> resource("order.json-schema.json");
      case EARTHQUAKES -> resource("earthquake.json-schema.json");
      default ->
          (this == DATES
                  ? Shapes.measurementSchema(Schemas.string().match(Measurement.DATE))
                  : schema(number))
              .toJsonSchema(this == WEBHOOKS ? JsonSchema.Side.INPUT : JsonSchema.Side.OUTPUT)
              .toJson();
    };
  }

  /**
   * The earthquakes are the USGS's data, and lie in the folder that {@code sluice.shared} names.
   */
  boolean isAvailable() {
    return this != EARTHQUAKES || !System.getProperty("sluice.shared", "").isBlank();
  }

  List<byte[]> documents() {
    return switch (this) {
      case ORDER -> List.of(resource("order.json").getBytes(UTF_8));
      case INVALID_ORDER -> List.of(resource("order-invalid.json").getBytes(UTF_8));
      case EARTHQUAKES ->
          lines(Path.of(System.getProperty("sluice.shared"), "workloads", "earthquakes.ndjson"));
      case EVENTS -> Shapes.documents(Shapes::event);
      case DATES -> Shapes.documents(Shapes::measurement);
      case OPTIONAL_KEYS -> Shapes.documents(Shapes::profile);
      case WEBHOOKS -> Shapes.documents(Shapes::webhook);
      case MANY_SCHEMAS -> Shapes.documents(Shapes::form);
    };
  }

  static String resource(String name) {
    try (InputStream in = requireNonNull(Workload.class.getResourceAsStream("/" + name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<byte[]> lines(Path file) {
    try {
      return Files.readAllLines(file).stream().map(line -> line.getBytes(UTF_8)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
