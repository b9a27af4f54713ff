package dev.sluice.examples.events;

import static dev.sluice.examples.events.Pipeline.await;
import static dev.sluice.examples.events.Pipeline.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Schemas;
import dev.sluice.kafka.DeadLetter;
import dev.sluice.kafka.DeadLetterReader;
import dev.sluice.kafka.KafkaFilter;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.ConnectException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The step's promises, against a real broker. */
class BrokerTest {
  @TempDir static Path data;
  private static EmbeddedBroker broker;

  @TempDir Path folder;

  @BeforeAll
  static void startBroker() throws Exception {
    broker = EmbeddedBroker.start(data);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void eachRecordLandsOnceThoughOneOfTwoInstancesIsKilled() throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "kill").withTopics();
    List<ProducerRecord<byte[], byte[]>> input = new ArrayList<>();
    List<String> clean = new ArrayList<>();
    List<String> dead = new ArrayList<>();
    for (int n = 0; n < 20_000; n++) {
      String value =
          switch (n % 10) {
            case 0 -> "not JSON " + n;
            case 1 -> "{\"n\": " + n + ".5}";
            case 2 -> null;
            default -> "{\"n\": \"" + n + "\"}";
          };
      input.add(pipeline.record(n, value));
      if (n % 10 < 2) {
        dead.add(n + " " + value);
      } else {
        clean.add(n + " " + (value == null ? null : "{\"n\":" + n + "}"));
      }
    }

    try (var victim = new Instance(pipeline, folder.resolve("victim"), 2_000);
        var survivor = new Instance(pipeline, folder.resolve("survivor"), Integer.MAX_VALUE)) {
      pipeline.awaitInstances(2);
      pipeline.cluster().send(input);
      await().until(victim::isFrozen);
      assertThat(victim.kill()).isEqualTo(OS.WINDOWS.isCurrentOs() ? 1 : 128 + 9);
      pipeline.awaitCommitted();
      assertThat(survivor.isFrozen()).isFalse();
    }

    assertThat(
            pipeline.read(pipeline.clean()).stream()
                .map(each -> text(each.key()) + " " + text(each.value()))
                .sorted()
                .toList())
        .isEqualTo(clean.stream().sorted().toList());
    List<DeadLetter> letters = pipeline.deadLetters();
    assertThat(
            letters.stream()
                .map(each -> text(each.key()) + " " + text(each.value()))
                .sorted()
                .toList())
        .isEqualTo(dead.stream().sorted().toList());
    Map<String, String> keyAt = new HashMap<>();
    pipeline
        .read(pipeline.input())
        .forEach(each -> keyAt.put(each.partition() + "@" + each.offset(), text(each.key())));
    assertThat(letters)
        .allMatch(
            each ->
                text(each.key())
                    .equals(keyAt.get(each.sourcePartition() + "@" + each.sourceOffset())));
    assertThat(written(pipeline)).as("with those that the kill aborted").isGreaterThan(20_000);
  }

  @Test
  void anOutageLongerThanEveryTimeOutLosesNothingAndLetsTheApplicationClose() throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "outage").withTopics();
    // One partition, so that the records before the one that fails are in its transaction.
    pipeline
        .cluster()
        .send(
            IntStream.range(0, 300)
                .mapToObj(n -> pipeline.record("k", "{\"n\":" + n + "}"))
                .toList());
    var isDown = new AtomicBoolean(true);
    List<Long> failures = new CopyOnWriteArrayList<>();
    Validator validator =
        Pipeline.validator(
            keys -> {
              if (isDown.get() && keys.contains(200L)) {
                failures.add(System.nanoTime());
                return Mono.error(new IOException("down"));
              }
              return Flux.fromIterable(keys);
            });
    Duration timeOut = Duration.ofSeconds(6);
    Map<String, ?> settings =
        Map.of(
            "transaction.timeout.ms", (int) timeOut.toMillis(),
            "max.poll.interval.ms", (int) timeOut.toMillis(),
            "processing.exception.handler", LogAndContinueProcessingExceptionHandler.class);

    try (KafkaStreams first = pipeline.start(validator, folder, settings)) {
      await().until(() -> !failures.isEmpty());
      assertThat(first.close(Pipeline.GENEROUS)).isTrue();
      assertThat(first.state()).isEqualTo(KafkaStreams.State.NOT_RUNNING);
    }
    failures.clear();
    try (KafkaStreams second = pipeline.start(validator, folder, settings)) {
      await()
          .until(
              () ->
                  !failures.isEmpty()
                      && failures.get(failures.size() - 1) - failures.get(0) > timeOut.toNanos());
      isDown.set(false);
      pipeline.awaitCommitted();
      assertThat(second.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(pipeline.read(pipeline.clean()))
        .map(record -> text(record.value()))
        .isEqualTo(IntStream.range(0, 300).mapToObj(n -> "{\"n\":" + n + "}").toList());
    assertThat(pipeline.read(pipeline.dead(), IsolationLevel.READ_UNCOMMITTED)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void atLeastOnceRepeatsDoNotGrowWithAnOutage(boolean isBatched) throws Exception {
    Pipeline pipeline =
        new Pipeline(broker.address(), "repeats-" + isBatched, isBatched).withTopics();
    pipeline
        .cluster()
        .send(
            IntStream.range(0, 410)
                .mapToObj(n -> pipeline.record(n, "{\"n\":" + n + "}"))
                .toList());
    var isDown = new AtomicBoolean(true);
    Validator validator =
        Pipeline.validator(
            keys ->
                isDown.get() && keys.contains(400L)
                    ? Mono.error(new IOException("down"))
                    : Flux.fromIterable(keys));

    try (KafkaStreams streams =
        pipeline.start(
            validator,
            folder,
            Map.of(
                "processing.guarantee",
                "at_least_once",
                "transaction.timeout.ms",
                200,
                "main.consumer.interceptor.classes",
                Rewinds.class.getName()))) {
      int before = Rewinds.COUNT.get();
      await().until(() -> Rewinds.COUNT.get() >= before + 4);
      isDown.set(false);
      pipeline.awaitCommitted();
      assertThat(streams.state().isRunningOrRebalancing()).isTrue();
    }

    List<String> keys =
        pipeline.read(pipeline.clean()).stream().map(record -> text(record.key())).toList();
    assertThat(Set.copyOf(keys)).hasSize(410);
    assertThat(keys).hasSizeLessThanOrEqualTo(2 * 410);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOutageBeforeTheFirstCommitLosesNothingThoughTheResetIsLatest(boolean isBatched)
      throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "latest-" + isBatched).withTopics();
    pipeline.cluster().send(List.of(pipeline.record("old", "{\"n\":-1}")));
    var isDown = new AtomicBoolean(true);
    var failures = new AtomicInteger();
    Validator validator =
        Pipeline.validator(
            keys ->
                isDown.get()
                    ? Mono.error(new ConnectException())
                        .doOnError(unused -> failures.incrementAndGet())
                    : Flux.fromIterable(keys));
    var filter = KafkaFilter.of(validator, pipeline.clean(), pipeline.dead());
    // Streams applies a topic's own policy by another way than that of the settings.
    Map<String, ?> settings =
        Map.of(
            "auto.offset.reset", isBatched ? "latest" : "earliest", "max.poll.interval.ms", 2_000);
    BiConsumer<StreamsBuilder, Properties> topology =
        (builder, config) -> {
          if (isBatched) {
            filter.routeBatched(builder, pipeline.input(), config);
          } else {
            filter.route(
                builder.stream(
                    pipeline.input(),
                    Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withOffsetResetPolicy(AutoOffsetReset.latest())));
          }
        };
    List<ProducerRecord<byte[], byte[]>> input =
        IntStream.range(0, 60).mapToObj(n -> pipeline.record(n, "{\"n\":" + n + "}")).toList();

    try (KafkaStreams first =
        pipeline.start(topology, folder, settings, new DefaultKafkaClientSupplier())) {
      await().until(() -> first.state() == KafkaStreams.State.RUNNING);
      // The other partitions stay empty until the thread is stuck.
      pipeline.cluster().send(input.subList(0, 1));
      await().until(() -> failures.get() > 0);
      pipeline.cluster().send(input.subList(1, 30));
      first.close(
          CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
    pipeline.cluster().send(input.subList(30, 60));
    isDown.set(false);
    try (KafkaStreams second =
        pipeline.start(topology, folder, settings, new DefaultKafkaClientSupplier())) {
      pipeline.awaitCommitted();
      assertThat(second.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(pipeline.read(pipeline.clean()))
        .map(record -> text(record.key()))
        .containsExactlyInAnyOrderElementsOf(
            input.stream().map(record -> text(record.key())).toList());
  }

  /** Counts how often the record that cannot be checked is read. */
  public static final class Rewinds implements ConsumerInterceptor<byte[], byte[]> {
    static final AtomicInteger COUNT = new AtomicInteger();

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
      records.forEach(record -> COUNT.addAndGet(text(record.key()).equals("400") ? 1 : 0));
      return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @Test
  void batchedRecordsKeepTheirOrderAndOnlyThoseThatFailAreSetAside() throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "batched", true).withTopics();
    pipeline.cluster().createTopics(pipeline.aside());
    pipeline
        .cluster()
        .send(
            IntStream.range(0, 5_000)
                .mapToObj(n -> pipeline.record("k", "{\"n\":" + n + "}"))
                .toList());
    Set<Long> poisoned = Set.of(7L, 9L);
    var queries = new AtomicInteger();
    Validator validator =
        Pipeline.validator(
            keys -> {
              queries.incrementAndGet();
              return Collections.disjoint(keys, poisoned)
                  ? Flux.fromIterable(keys)
                  : Mono.error(new IOException());
            });
    // Each waits for longer than a round.
    KafkaFilter filter =
        KafkaFilter.of(validator, pipeline.clean(), pipeline.dead())
            .setAside(pipeline.aside(), Duration.ofMillis(2_500));

    try (KafkaStreams streams =
        pipeline.start(
            filter,
            folder,
            Map.of("transaction.timeout.ms", 4_000),
            new DefaultKafkaClientSupplier())) {
      pipeline.awaitCommitted();
      assertThat(streams.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(pipeline.read(pipeline.clean()))
        .map(record -> text(record.value()))
        .isEqualTo(
            LongStream.range(0, 5_000)
                .filter(n -> !poisoned.contains(n))
                .mapToObj(n -> "{\"n\":" + n + "}")
                .toList());
    assertThat(pipeline.read(pipeline.aside()))
        .map(record -> text(record.value()))
        .containsExactly("{\"n\":7}", "{\"n\":9}");
    assertThat(queries.get()).isLessThan(500);
  }

  @Test
  void aKeyWhoseQueryNeverAnswersHoldsUpNoOther() throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "hanging", true).withTopics();
    pipeline.cluster().createTopics(pipeline.aside());
    pipeline
        .cluster()
        .send(
            IntStream.range(0, 12_000)
                .mapToObj(n -> pipeline.record(n, "{\"n\":" + n + "}"))
                .toList());
    var hung = new AtomicInteger();
    Validator validator =
        Pipeline.validator(
            keys ->
                keys.contains(6_000L)
                    ? Mono.never().doOnSubscribe(unused -> hung.incrementAndGet())
                    : Flux.fromIterable(keys));
    KafkaFilter filter =
        KafkaFilter.of(validator, pipeline.clean(), pipeline.dead())
            .setAside(pipeline.aside(), Duration.ofSeconds(3));

    try (KafkaStreams streams =
        pipeline.start(filter, folder, Map.of(), new DefaultKafkaClientSupplier())) {
      pipeline.awaitCommitted();
      assertThat(streams.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(
            pipeline.read(pipeline.clean()).stream()
                .map(record -> Integer.valueOf(text(record.key())))
                .sorted()
                .toList())
        .isEqualTo(IntStream.range(0, 12_000).filter(n -> n != 6_000).boxed().toList());
    assertThat(pipeline.read(pipeline.aside()))
        .map(record -> text(record.key()))
        .containsExactly("6000");
    assertThat(hung.get()).isLessThan(20);
  }

  @Test
  void recordsThatShareAnOffsetAndHaveNoKeyEachReachOneCompactedTopic() throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "compacted");
    pipeline.cluster().createTopics(pipeline.input());
    try (var admin = pipeline.cluster().admin()) {
      admin
          .createTopics(
              Stream.of(pipeline.clean(), pipeline.dead(), pipeline.aside())
                  .map(
                      name ->
                          new NewTopic(name, 1, (short) 1)
                              .configs(Map.of("cleanup.policy", "compact")))
                  .toList())
          .all()
          .get();
    }
    // This waits for the leaders of the new topics.
    Stream.of(pipeline.clean(), pipeline.dead(), pipeline.aside()).forEach(pipeline::read);
    pipeline
        .cluster()
        .send(
            List.of(
                new ProducerRecord<>(pipeline.input(), 0, null, "1 2 x 3".getBytes(UTF_8)),
                new ProducerRecord<>(pipeline.input(), 0, null, null),
                new ProducerRecord<>(
                    pipeline.input(), 0, new byte[] {'k'}, "1 2 3 4".getBytes(UTF_8))));
    Validator validator =
        Sluice.builder()
            .rule("fragile", n -> 1 / (((Number) n).intValue() - 2) < 2)
            .build()
            .compile(Schemas.integer().check("fragile"));
    // The time is longer than a round, so the records before the one that fails are read again.
    var filter =
        KafkaFilter.of(validator, pipeline.clean(), pipeline.dead())
            .setAside(pipeline.aside(), Duration.ofMillis(1_100));

    try (KafkaStreams streams =
        pipeline.start(
            (builder, config) ->
                filter.route(
                    builder.stream(
                            pipeline.input(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                        .flatMapValues(
                            all ->
                                all == null
                                    ? Collections.<byte[]>singletonList(null)
                                    : Stream.of(text(all).split(" "))
                                        .map(each -> each.getBytes(UTF_8))
                                        .toList())),
            folder,
            Map.of("transaction.timeout.ms", 2_000),
            new DefaultKafkaClientSupplier())) {
      pipeline.awaitCommitted();
      assertThat(streams.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(pipeline.read(pipeline.clean()))
        .map(record -> text(record.value()))
        .containsExactly("1", "3", "4");
    var reader = new DeadLetterReader();
    var letters =
        Stream.of(pipeline.dead(), pipeline.aside())
            .flatMap(topic -> pipeline.read(topic).stream())
            .toList();
    assertThat(letters).map(record -> text(record.key())).doesNotHaveDuplicates();
    assertThat(letters)
        .map(record -> reader.read(record).orElseThrow())
        .map(
            letter ->
                text(letter.key())
                    + " "
                    + text(letter.value())
                    + " "
                    + letter.violations().get(0).code())
        .containsExactly(
            "null 1 missing_key",
            "null x malformed",
            "null 3 missing_key",
            "null null missing_key",
            "null 2 unchecked",
            "k 2 unchecked");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "gzip"})
  void recordsAtTheSizeLimitAreNotLost(String compression) throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "size-" + compression).withTopics();
    int largest = (1 << 20) - 87; // The most that a producer takes without key and headers.
    String valid = "{\"n\":1,\"s\":\"" + "x".repeat(largest - 14) + "\"}";
    byte[] noise = new byte[largest];
    new Random(1).nextBytes(noise);
    pipeline
        .cluster()
        .send(
            List.of(
                new ProducerRecord<>(pipeline.input(), noise),
                new ProducerRecord<>(pipeline.input(), valid.getBytes(UTF_8))));

    try (KafkaStreams streams =
        pipeline.start(
            Pipeline.validator(Flux::fromIterable),
            folder,
            Map.of("compression.type", compression))) {
      pipeline.awaitCommitted();
      assertThat(streams.state().isRunningOrRebalancing()).isTrue();
    }

    assertThat(pipeline.read(pipeline.clean()))
        .singleElement()
        .matches(each -> valid.equals(text(each.value())));
    assertThat(pipeline.deadLetters())
        .singleElement()
        .matches(each -> Arrays.equals(each.value(), noise));
  }

  @Test
  void theExampleRunsOnAGivenClusterUntilItIsStopped() throws Exception {
    var out = new StringWriter();
    var events = new Events(new PrintWriter(out));
    var exitCode =
        CompletableFuture.supplyAsync(
            () -> events.commandLine().execute("--bootstrap-server", broker.address()));
    try {
      await()
          .until(
              () ->
                  exitCode.isDone()
                      || (out.toString().contains("clean  r1  (tombstone)")
                          && out.toString().contains("dead   r6")));
      assertThat(exitCode).isNotDone();
    } finally {
      events.stop();
    }
    assertThat(exitCode).succeedsWithin(Pipeline.GENEROUS).isEqualTo(0);
    assertThat(out.toString()).contains("clean  r1  (tombstone)", "dead   r6");
  }

  @Test
  void theManualFiltersReadsAndReplays() throws Exception {
    var cluster = new Cluster(Map.of("bootstrap.servers", broker.address()));
    cluster.createTopics("events", "events-clean", "events-dead");
    cluster.send(
        List.of(
            new ProducerRecord<>("events", new byte[] {1}, "{\"celsius\":99}".getBytes(UTF_8))));

    KafkaStreams streams = Manual.filter(broker.address(), folder);
    try (streams;
        var consumer = cluster.consumer(IsolationLevel.READ_COMMITTED, "events-dead");
        var producer =
            new KafkaProducer<>(
                cluster.settings(), new ByteArraySerializer(), new ByteArraySerializer())) {
      Manual.replay(producer, Manual.nextLetter(consumer));

      DeadLetter again = Manual.nextLetter(consumer);
      assertThat(again.toString()).endsWith("@1 [/celsius: must be at most 60]");
      assertThat(again.headers()).isEmpty();
    }
  }

  private static int written(Pipeline pipeline) {
    return pipeline.read(pipeline.clean(), IsolationLevel.READ_UNCOMMITTED).size()
        + pipeline.read(pipeline.dead(), IsolationLevel.READ_UNCOMMITTED).size();
  }
}
