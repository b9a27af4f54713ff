package dev.sluice.examples.events;

import static dev.sluice.examples.events.ReadingsFilter.CLEAN;
import static dev.sluice.examples.events.ReadingsFilter.DEAD;
import static dev.sluice.examples.events.ReadingsFilter.INPUT;
import static dev.sluice.examples.events.WireFormat.AVRO;
import static dev.sluice.examples.events.WireFormat.PROTOBUF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;

import dev.sluice.kafka.DeadLetterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.streams.KafkaStreams;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Sends sample readings through {@link ReadingsFilter} and prints where each one lands. */
@Command(name = "events", description = "Filters sample readings through Kafka.")
public final class Events implements Callable<Integer> {
  private static final int FAILED = 2;

  @Option(
      names = "--bootstrap-server",
      paramLabel = "HOST:PORT",
      description = "Run on this cluster until Ctrl-C, instead of once on an embedded broker.")
  private @Nullable String bootstrapServer;

  @Option(
      names = "--command-config",
      paramLabel = "FILE",
      description = "More client properties for that cluster, such as for TLS or SASL.")
  private @Nullable Path commandConfig;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final PrintWriter out;
  private final CompletableFuture<Void> stop = new CompletableFuture<>();

  Events(PrintWriter out) {
    this.out = out;
  }

  /** Runs the example. */
  public static void main(String[] args) {
    var events = new Events(new PrintWriter(System.out, true, UTF_8));
    var cleanedUp = new CompletableFuture<Void>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  events.stop();
                  cleanedUp.join();
                }));
    int exitCode;
    try {
      exitCode = events.commandLine().execute(args);
    } finally {
      cleanedUp.complete(null);
    }
    System.exit(exitCode);
  }

  CommandLine commandLine() {
    return new CommandLine(this)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              Throwable cause = failure;
              while (cause.getCause() != null) {
                cause = cause.getCause();
              }
              String place = requireNonNullElse(bootstrapServer, "the embedded broker");
              command.getErr().println("Cannot run on " + place + ": " + cause);
              return FAILED;
            });
  }

  void stop() {
    stop.complete(null);
  }

  @Override
  public Integer call() throws Exception {
    var samples = new ArrayList<>(Samples.readings(INPUT));
    for (WireFormat format : WireFormat.values()) {
      samples.addAll(Samples.readings(format.topic(INPUT), format));
    }
    try (var folder = TempFolder.create()) {
      Path state = folder.path().resolve("streams");
      if (bootstrapServer != null) {
        run(cluster(bootstrapServer), state, samples, Long.MAX_VALUE);
      } else {
        try (var broker = EmbeddedBroker.start(folder.path().resolve("broker"))) {
          run(
              new Cluster(Map.of("bootstrap.servers", broker.address())),
              state,
              samples,
              samples.size());
        }
      }
    }
    return 0;
  }

  private Cluster cluster(String address) throws IOException {
    var properties = new Properties();
    if (commandConfig != null) {
      try (InputStream file = Files.newInputStream(commandConfig)) {
        properties.load(file);
      }
    }
    Map<String, Object> settings = new HashMap<>();
    properties.forEach((name, value) -> settings.put(name.toString(), value));
    settings.put("bootstrap.servers", address);
    return new Cluster(settings);
  }

  private void run(
      Cluster cluster, Path state, List<ProducerRecord<byte[], byte[]>> samples, long toPrint)
      throws ExecutionException, InterruptedException {
    String[] outputs = {CLEAN, AVRO.topic(CLEAN), PROTOBUF.topic(CLEAN), DEAD};
    cluster.createTopics(INPUT, AVRO.topic(INPUT), PROTOBUF.topic(INPUT));
    cluster.createTopics(outputs);
    cluster.send(samples);
    out.println("Sent " + samples.size() + " readings.");

    try (KafkaStreams streams = ReadingsFilter.create(cluster.settings(), state);
        var results = cluster.consumer(IsolationLevel.READ_COMMITTED, outputs)) {
      streams.setUncaughtExceptionHandler(
          failure -> {
            stop.completeExceptionally(failure);
            return SHUTDOWN_CLIENT;
          });
      streams.start();
      var deadLetters = new DeadLetterReader();
      long printed = 0;
      while (printed < toPrint && !stop.isDone()) {
        for (var record : results.poll(Duration.ofMillis(200))) {
          print(record, deadLetters);
          printed++;
        }
      }
      stop.getNow(null); // Throws what ended the filter, if anything did.
    }
  }

  private void print(ConsumerRecord<byte[], byte[]> record, DeadLetterReader deadLetters) {
    if (record.topic().equals(CLEAN)) {
      out.println("clean  " + text(record.key(), "-") + "  " + text(record.value(), "(tombstone)"));
    } else if (!record.topic().equals(DEAD)) {
      out.println(
          "clean  "
              + text(record.key(), "-")
              + "  "
              + Math.max(0, record.serializedValueSize())
              + " bytes, as they came");
    } else {
      deadLetters
          .read(record)
          .ifPresent(letter -> out.println("dead   " + text(letter.key(), "-") + "  " + letter));
    }
  }

  /** On a given cluster anybody may write to the topic, so no control reaches the terminal. */
  private static String text(byte @Nullable [] bytes, String ifNull) {
    return bytes == null ? ifNull : new String(bytes, UTF_8).replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
