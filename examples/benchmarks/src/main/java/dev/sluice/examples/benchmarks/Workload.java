package dev.sluice.examples.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Documents to check, and how many violations they have together. */
public enum Workload {
  ORDER("order", 0),
  INVALID_ORDER("order", 3),
  EARTHQUAKES("earthquake", 565);

  final String schema;
  final int violations;

  Workload(String schema, int violations) {
    this.schema = schema;
    this.violations = violations;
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
