package dev.sluice.examples.benchmarks;

import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One operation checks all documents of a workload. */
@State(Scope.Benchmark)
public class CheckBenchmark {
  @Param public Workload workload = Workload.ORDER;
  @Param public Contender contender = Contender.SLUICE;

  private List<byte[]> documents = List.of();
  private List<Object> values = List.of();
  private Contender.Run<byte[]> bytes = (json, sink) -> 0;
  private Contender.Run<Object> parsed = (value, sink) -> 0;

  @Setup
  public void prepare() {
    Contender.Check check = contender.prepare(workload);
    documents = workload.documents();
    values = documents.stream().map(check.parse()).toList();
    bytes = check.bytes();
    parsed = check.parsed();
  }

  @Benchmark
  public void fromBytes(Blackhole sink) {
    for (byte[] json : documents) {
      sink.consume(bytes.violations(json, sink::consume));
    }
  }

  @Benchmark
  public void fromParsed(Blackhole sink) {
    for (Object value : values) {
      sink.consume(parsed.violations(value, sink::consume));
    }
  }
}
