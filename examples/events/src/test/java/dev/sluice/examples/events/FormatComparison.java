package dev.sluice.examples.events;

import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;

/** Times decoding alone, and decoding with a check, for each format. */
final class FormatComparison {
  private static final int ROUNDS = 15;
  private static final int REPEATS = 200;

  /** Keeps the compiler from dropping the work. */
  static volatile Object kept;

  private FormatComparison() {}

  public static void main(String[] args) throws IOException {
    Validator validator =
        Sluice.create()
            .compile(Schemas.parse(RandomReading.SCHEMA.replace(", foundIn: stations", "")));
    var random = new Random(1);
    List<RandomReading> valid =
        Stream.generate(() -> RandomReading.of(random))
            .filter(each -> validator.applyJson(each.json()).block().isValid())
            .limit(1_000)
            .toList();
    for (Decoder decoder : Decoder.values()) {
      List<byte[]> events = new ArrayList<>();
      for (RandomReading reading : valid) {
        events.add(decoder.encode(reading));
      }
      double[] alone = new double[ROUNDS];
      double[] checked = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        alone[round] = nanosEach(events, decoder, decoded -> decoded);
        checked[round] = nanosEach(events, decoder, validator.results());
      }
      System.out.printf(
          Locale.ROOT,
          "%-18s %5.0f ns alone, %5.0f ns checked, %.1f times%n",
          decoder,
          median(alone),
          median(checked),
          median(checked) / median(alone));
    }
  }

  private static <T> double nanosEach(
      List<byte[]> events, Decoder decoder, Function<Flux<Object>, Flux<T>> step) {
    long start = System.nanoTime();
    Flux.fromIterable(events)
        .repeat(REPEATS - 1)
        .map(bytes -> decode(bytes, decoder))
        .transform(step)
        .doOnNext(each -> kept = each)
        .blockLast();
    return (System.nanoTime() - start) / (double) (REPEATS * events.size());
  }

  private static Object decode(byte[] bytes, Decoder decoder) {
    try {
      return decoder.decode(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double median(double[] times) {
    return Arrays.stream(times).sorted().toArray()[times.length / 2];
  }
}
