package dev.sluice.examples.benchmarks;

import static dev.sluice.Schemas.array;
import static dev.sluice.Schemas.object;
import static dev.sluice.Schemas.ref;
import static dev.sluice.Schemas.string;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.util.stream.IntStream;

/** A unique list, and as many entries or keys that each refer to it. */
final class Scaling {
  private static final Validator VALIDATOR =
      Sluice.create()
          .compile(
              object()
                  .key("known", array().unique().item(string()))
                  .key("list", array().optional().unique().item(string().values(ref("/known"))))
                  .key("map", object().optional().entries(string().values(ref("/known")))));

  private final byte[] withEntries;
  private final byte[] withKeys;

  Scaling(int size) {
    String list = IntStream.range(0, size).mapToObj(Scaling::name).collect(joining(",", "[", "]"));
    String map =
        IntStream.range(0, size)
            .mapToObj(i -> name(i) + ":" + name(i))
            .collect(joining(",", "{", "}"));
    withEntries = ("{\"known\":" + list + ",\"list\":" + list + "}").getBytes(UTF_8);
    withKeys = ("{\"known\":" + list + ",\"map\":" + map + "}").getBytes(UTF_8);
  }

  private static String name(int index) {
    return "\"n" + (100_000 + index) + "\"";
  }

  boolean entries() {
    return requireNonNull(VALIDATOR.applyJson(withEntries).block()).isValid();
  }

  boolean keys() {
    return requireNonNull(VALIDATOR.applyJson(withKeys).block()).isValid();
  }
}
