package dev.sluice.examples.orders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What one route was measured to do, turn by turn. */
final class Turns {
  private final List<Clients.Turn> all = new ArrayList<>();

  void add(Clients.Turn turn) {
    all.add(turn);
  }

  double perSecond() {
    return latencies().count() * 1e9 / all.stream().mapToLong(turn -> turn.elapsed).sum();
  }

  double p99Millis() {
    long[] sorted = latencies().sorted().toArray();
    return sorted[(int) (sorted.length * 0.99)] / 1e6;
  }

  /** Returns twice the standard error of the ratio of speeds, from the turns of the same round. */
  double marginOfRatioTo(Turns other) {
    double[] ratios =
        IntStream.range(0, all.size())
            .mapToDouble(round -> all.get(round).perSecond() / other.all.get(round).perSecond())
            .toArray();
    double mean = Arrays.stream(ratios).average().orElseThrow();
    double squares = Arrays.stream(ratios).map(ratio -> (ratio - mean) * (ratio - mean)).sum();
    return 2 * Math.sqrt(squares / (ratios.length - 1) / ratios.length);
  }

  private LongStream latencies() {
    return all.stream().flatMapToLong(turn -> LongStream.of(turn.latencies));
  }
}
