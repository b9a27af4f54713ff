package dev.sluice.examples.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The trials of a group take turns, one JMH iteration each. A machine whose speed changes from
 * second to second then slows them all alike, which it does not with a JVM for each.
 */
@State(Scope.Benchmark)
public class Turns {
  @Param("ORDER")
  public String group = "";

  private List<Trial> trials = List.of();
  private int turn = -1;

  @Setup(Level.Trial)
  public void prepare() {
    trials = Trial.of(group);
  }

  @Setup(Level.Iteration)
  public void nextTrial() {
    turn = (turn + 1) % trials.size();
  }

  @Benchmark
  public void run(Blackhole sink) {
    trials.get(turn).work().accept(sink::consume);
  }
}
