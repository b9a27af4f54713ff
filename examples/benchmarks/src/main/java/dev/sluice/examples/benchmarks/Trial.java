package dev.sluice.examples.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.Schemas;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing to time. Its work hands all that it makes to a sink. */
record Trial(String name, Consumer<Consumer<@Nullable Object>> work) {
  static final String LOOKUPS = "LOOKUPS";
  static final String STREAMS = "STREAMS";
  static final String SCALING = "SCALING";
  static final String ASSERT = "ASSERT";
  static final String JSON_SCHEMA = "JSON_SCHEMA";
  static final String SCHEMA_STORE = "SCHEMA_STORE";
  static final String CLASSES = "CLASSES";

  /** Returns the trials that are compared with each other: those of a workload, or of the above. */
  static List<Trial> of(String group) {
    if (group.equals(LOOKUPS)) {
      var lookups = new Lookups();
      return List.of(
          giving("batched", lookups::batched), giving("oneCallEach", lookups::oneCallEach));
    } else if (group.equals(STREAMS)) {
      return Stream.of(0, 1)
          .flatMap(millis -> streams(millis, new EventStream(Duration.ofMillis(millis))))
          .toList();
    } else if (group.equals(JSON_SCHEMA)) {
      return RealSchemas.WITH_DOCUMENTS.stream().flatMap(RealSchemas::withDocuments).toList();
    } else if (group.equals(SCHEMA_STORE)) {
      return RealSchemas.OF_SCHEMA_STORE.stream().flatMap(RealSchemas::ofSchemaStore).toList();
    } else if (group.equals(CLASSES)) {
      return ClassShape.all().flatMap(ClassShape::trials).toList();
    } else if (group.equals(ASSERT)) {
      return List.of(
          asserting("no rule", ""),
          asserting("rule on keys", "self.gift || self.customer.id > 0"),
          asserting("rule on items", "self.items.map(i, i.price * i.quantity).sum() < 100000"));
    } else if (group.equals(SCALING)) {
      return Stream.of(1_000, 10_000).flatMap(size -> scaling(size, new Scaling(size))).toList();
    }
    return Stream.of(Contender.values())
        .filter(contender -> contender.takes(Workload.valueOf(group)))
        .flatMap(contender -> checks(contender, Workload.valueOf(group)))
        .toList();
  }

  static String name(String input, Contender contender, Workload workload) {
    return input + " " + contender + " " + workload;
  }

  private static Stream<Trial> streams(int millis, EventStream stream) {
    return Stream.of(
        giving("stream " + millis, stream::withSluice),
        giving("streamByHand " + millis, stream::byHand),
        giving("streamWithoutLookup " + millis, stream::withoutLookup));
  }

  private static Stream<Trial> scaling(int size, Scaling scaling) {
    return Stream.of(
        giving("entries " + size, scaling::entries), giving("keys " + size, scaling::keys));
  }

  private static Trial asserting(String name, String rule) {
    String schema =
        Workload.resource("order.schema.yaml") + (rule.isEmpty() ? "" : "assert: " + rule);
    Validator validator = Sluice.create().compile(Schemas.parse(schema));
    byte[] order = Workload.resource("order.json").getBytes(UTF_8);
    return giving(
        name, () -> requireNonNull(requireNonNull(validator.applyJson(order).block()).value()));
  }

  private static Trial giving(String name, Supplier<Object> work) {
    return new Trial(name, sink -> sink.accept(work.get()));
  }

  private static Stream<Trial> checks(Contender contender, Workload workload) {
    List<Contender.Check> checks = contender.prepare(workload);
    List<byte[]> documents = workload.documents();
    Trial bytes =
        each(
            name("fromBytes", contender, workload),
            documents,
            checks.stream().map(Contender.Check::bytes).toList());
    return !contender.checks() || !workload.isAlsoParsed()
        ? Stream.of(bytes)
        : Stream.of(
            bytes,
            each(
                name("fromParsed", contender, workload),
                documents.stream().map(checks.get(0).parse()).toList(),
                checks.stream().map(Contender.Check::parsed).toList()));
  }

  private static <T> Trial each(String name, List<T> inputs, List<Contender.Run<T>> runs) {
    return new Trial(
        name,
        sink -> {
          int turn = 0;
          for (T input : inputs) {
            runs.get(turn).violations(input, sink);
            turn = turn + 1 == runs.size() ? 0 : turn + 1;
          }
        });
  }
}
