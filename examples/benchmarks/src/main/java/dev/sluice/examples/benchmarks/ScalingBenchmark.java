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
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A unique list, and as many entries or keys that each refer to it. */
@State(Scope.Benchmark)
public class ScalingBenchmark {
  @Param({"1000", "10000"})
  public int size;

  private final Validator validator =
      Sluice.create()
          .compile(
              object()
                  .key("known", array().unique().item(string()))
                  .key("list", array().optional().unique().item(string().values(ref("/known"))))
                  .key("map", object().optional().entries(string().values(ref("/known")))));

  private byte[] withEntries = {};
  private byte[] withKeys = {};

  @Setup
  public void prepare() {
    String list =
        IntStream.range(0, size).mapToObj(ScalingBenchmark::name).collect(joining(",", "[", "]"));
    String map =
        IntStream.range(0, size)
            .mapToObj(i -> name(i) + ":" + name(i))
            .collect(joining(",", "{", "}"));
    withEntries = ("{\"known\":" + list + ",\"list\":" + list + "}").getBytes(UTF_8);
    withKeys = ("{\"known\":" + list + ",\"map\":" + map + "}").getBytes(UTF_8);
    if (!entries() || !keys()) {
      throw new IllegalStateException("The input must be valid");
    }
  }

  private static String name(int index) {
    return "\"n" + (100_000 + index) + "\"";
  }

  @Benchmark
  public boolean entries() {
    return requireNonNull(validator.applyJson(withEntries).block()).isValid();
  }

  @Benchmark
  public boolean keys() {
    return requireNonNull(validator.applyJson(withKeys).block()).isValid();
  }
}
