package dev.sluice.examples.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import reactor.core.publisher.Flux;

/** An instance of a batched {@link Pipeline} in a JVM of its own. */
final class Instance implements AutoCloseable {
  private static final String FROZEN = "frozen in a transaction";

  private final Process process;
  private final Path output;

  /** Starts an instance that freezes soon after writing this many records. */
  Instance(Pipeline pipeline, Path folder, int freezeAfter) throws IOException {
    output = Files.createDirectories(folder).resolve("output");
    process =
        Jvm.start(
            Instance.class,
            folder,
            output,
            pipeline.address(),
            pipeline.name(),
            folder.toString(),
            String.valueOf(freezeAfter));
  }

  boolean isFrozen() throws IOException {
    String printed = Files.readString(output);
    assertThat(process.isAlive()).as(printed).isTrue();
    return printed.contains(FROZEN);
  }

  /** Sends SIGKILL and returns the exit code. */
  int kill() {
    // The process's own method would also close its input, on which it ends by itself.
    process.toHandle().destroyForcibly();
    return process.onExit().join().exitValue();
  }

  @Override
  public void close() {
    kill();
  }

  public static void main(String[] args) throws IOException {
    var clients =
        new DefaultKafkaClientSupplier() {
          @Override
          public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
            return new FreezingProducer(config, Integer.parseInt(args[3]));
          }
        };
    // The source is down for a while, soon after the start.
    var calls = new AtomicInteger();
    var downUntil = new AtomicLong();
    Validator validator =
        Pipeline.validator(
            keys -> {
              if (calls.incrementAndGet() == 3) {
                downUntil.set(System.currentTimeMillis() + 1_500);
              }
              return System.currentTimeMillis() < downUntil.get()
                  ? Flux.error(new IOException("down"))
                  : Flux.fromIterable(keys);
            });
    new Pipeline(args[0], args[1], true)
        .start(validator, Path.of(args[2], "state"), Map.of(), clients);
    // The input ends if the test's JVM dies, and this one must not outlive it.
    System.in.readAllBytes();
    Runtime.getRuntime().halt(1);
  }

  /** Holds still at the worst moment for a kill: with records on the broker, but not committed. */
  private static final class FreezingProducer extends KafkaProducer<byte[], byte[]> {
    private final int freezeAfter;
    private int sent;
    private int committed;

    FreezingProducer(Map<String, Object> config, int freezeAfter) {
      super(config, new ByteArraySerializer(), new ByteArraySerializer());
      this.freezeAfter = freezeAfter;
    }

    @Override
    public Future<RecordMetadata> send(ProducerRecord<byte[], byte[]> record, Callback callback) {
      if (committed > 0 && sent > committed && sent >= freezeAfter) {
        flush();
        System.out.println(FROZEN);
        while (true) {
          LockSupport.park();
        }
      }
      sent++;
      return super.send(record, callback);
    }

    @Override
    public void commitTransaction() {
      super.commitTransaction();
      committed = sent;
    }
  }
}
