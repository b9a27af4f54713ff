package dev.sluice.examples.orders;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Kept-alive connections, each of which sends the next request when it has the last answer. */
final class Clients implements AutoCloseable {
  /** The latency of each request of a turn, and how long the turn took, in nanoseconds. */
  static final class Turn {
    final long[] latencies;
    final long elapsed;

    Turn(long[] latencies, long elapsed) {
      this.latencies = latencies;
      this.elapsed = elapsed;
    }

    double perSecond() {
      return latencies.length * 1e9 / elapsed;
    }
  }

  private final List<Connection> connections = new ArrayList<>();
  private final ExecutorService threads;

  Clients(int port, int count) throws IOException {
    while (connections.size() < count) {
      connections.add(new Connection(port));
    }
    threads = Executors.newFixedThreadPool(count);
  }

  /** Repeats each connection's request for a time. An answer with another status is an error. */
  Turn send(IntFunction<String> requestOfConnection, int status, Duration time)
      throws InterruptedException, ExecutionException {
    List<String> requests =
        IntStream.range(0, connections.size()).mapToObj(requestOfConnection).toList();
    long start = System.nanoTime();
    long end = start + time.toNanos();
    List<Callable<long[]>> clients =
        IntStream.range(0, connections.size())
            .<Callable<long[]>>mapToObj(
                each -> () -> latencies(connections.get(each), requests.get(each), status, end))
            .toList();
    List<Future<long[]>> finished = threads.invokeAll(clients);
    long elapsed = System.nanoTime() - start;
    LongStream.Builder all = LongStream.builder();
    for (Future<long[]> each : finished) {
      LongStream.of(each.get()).forEach(all);
    }
    return new Turn(all.build().toArray(), elapsed);
  }

  @Override
  public void close() throws IOException {
    threads.shutdownNow();
    for (Connection connection : connections) {
      connection.close();
    }
  }

  private static long[] latencies(Connection connection, String request, int status, long end)
      throws IOException {
    LongStream.Builder latencies = LongStream.builder();
    for (long sent = System.nanoTime(); sent - end < 0; sent = System.nanoTime()) {
      Connection.Answer answer = connection.exchange(request);
      latencies.add(System.nanoTime() - sent);
      if (answer.status() != status) {
        throw new IllegalStateException("Expected " + status + " and got " + answer);
      }
    }
    return latencies.build().toArray();
  }
}
