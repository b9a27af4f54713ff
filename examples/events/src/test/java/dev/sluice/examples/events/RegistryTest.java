package dev.sluice.examples.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.util.backoff.FixedBackOff.UNLIMITED_ATTEMPTS;

import com.example.weather.AvroReading;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.Schemas;
import dev.sluice.kafka.KafkaFilter;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.kafka.annotation.EnableKafka;
import org.springframework.kafka.annotation.KafkaListener;
import org.springframework.kafka.config.ConcurrentKafkaListenerContainerFactory;
import org.springframework.kafka.core.DefaultKafkaConsumerFactory;
import org.springframework.kafka.listener.DefaultErrorHandler;
import org.springframework.util.backoff.FixedBackOff;
import reactor.core.publisher.Flux;

/** Avro behind a schema registry, and a batch listener of Spring Kafka, on a real broker. */
class RegistryTest {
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

  /**
   * Reads Confluent's framing: a zero, and the id of a schema that a server knows. It reuses its
   * record.
   */
  private static final class Framed implements Deserializer<Object> {
    private final Map<Integer, Schema> known = new HashMap<>();
    private final HttpClient client = HttpClient.newHttpClient();
    private final int port;
    private Object reused;

    Framed(int port) {
      this.port = port;
    }

    @Override
    public Object deserialize(String topic, byte[] bytes) {
      ByteBuffer frame = ByteBuffer.wrap(bytes);
      if (frame.get() != 0) {
        throw new SerializationException("Unknown magic byte!");
      }
      Schema schema = known.computeIfAbsent(frame.getInt(), this::fetch);
      try {
        reused =
            new GenericDatumReader<>(schema)
                .read(
                    reused, DecoderFactory.get().binaryDecoder(bytes, 5, frame.remaining(), null));
        return reused;
      } catch (IOException | RuntimeException e) {
        throw new SerializationException("Cannot read the record", e);
      }
    }

    private Schema fetch(int id) {
      try {
        // It does not look at the status, so an error page reaches the parser.
        return new Schema.Parser()
            .parse(
                client
                    .send(
                        HttpRequest.newBuilder(
                                URI.create("http://127.0.0.1:" + port + "/schemas/ids/" + id))
                            .build(),
                        HttpResponse.BodyHandlers.ofString())
                    .body());
      } catch (IOException | InterruptedException e) {
        throw new SerializationException("Cannot fetch the schema", e);
      }
    }
  }

  @Test
  void aRegistryThatIsDownMakesNoDeadLetterAndBadBytesDo() throws Exception {
    var requests = new AtomicInteger();
    HttpServer registry =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    registry.createContext(
        "/",
        exchange -> {
          int number = requests.incrementAndGet();
          // The first requests get no answer, and the next an error page.
          if (number > 2) {
            byte[] body =
                (number > 5 ? AvroReading.getClassSchema().toString() : "{\"error_code\": 503}")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(number > 5 ? 200 : 503, body.length);
            exchange.getResponseBody().write(body);
          }
          exchange.close();
        });
    registry.start();
    Pipeline pipeline = new Pipeline(broker.address(), "registry", true).withTopics();
    List<ProducerRecord<byte[], byte[]>> input = new ArrayList<>();
    Map<String, String> expected = new HashMap<>();
    for (int n = 0; n < 2_000; n++) {
      byte[] avro =
          new RandomReading(
                  n % 10 == 0 ? "LIMA" : "OSLO",
                  Instant.ofEpochSecond(1_700_000_000L + n),
                  4,
                  null,
                  "CLEAR",
                  List.of(),
                  Map.of())
              .avro();
      byte[] value =
          ByteBuffer.allocate(5 + avro.length)
              .put((byte) (n % 10 == 1 ? 7 : 0))
              .putInt(1)
              .put(avro)
              .array();
      value = n % 10 == 2 ? Arrays.copyOf(value, 12) : value;
      input.add(new ProducerRecord<>(pipeline.input(), Integer.toString(n).getBytes(UTF_8), value));
      expected.put(
          HexFormat.of().formatHex(value) + n,
          n % 10 == 0 ? "not_found" : n % 10 < 3 ? "malformed" : "clean");
    }
    pipeline.cluster().send(input);
    var queries = new AtomicInteger();
    Validator validator =
        Sluice.builder()
            .lookup(
                "stations",
                String.class,
                ids -> Flux.just("OSLO").doOnSubscribe(any -> queries.incrementAndGet()))
            .build()
            .compile(Schemas.parse(RandomReading.SCHEMA));
    var filter =
        KafkaFilter.of(validator, pipeline.clean(), pipeline.dead())
            .deserializer(new Framed(registry.getAddress().getPort()));

    try (var unused = pipeline.start(filter, folder, Map.of(), new DefaultKafkaClientSupplier())) {
      pipeline.awaitCommitted();
    } finally {
      registry.stop(0);
    }

    assertThat(
            Stream.concat(
                    pipeline.read(pipeline.clean()).stream()
                        .map(
                            each ->
                                Map.entry(
                                    HexFormat.of().formatHex(each.value())
                                        + new String(each.key(), UTF_8),
                                    "clean")),
                    pipeline.deadLetters().stream()
                        .map(
                            each ->
                                Map.entry(
                                    HexFormat.of().formatHex(each.value())
                                        + new String(each.key(), UTF_8),
                                    each.violations().get(0).code())))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
        .isEqualTo(expected);
    assertThat(requests).hasValueGreaterThanOrEqualTo(6);
    assertThat(queries).hasValueLessThan(400);
  }

  @EnableKafka
  static class Listener {
    final List<Object> saved = new CopyOnWriteArrayList<>();
    final List<Object> rejects = new CopyOnWriteArrayList<>();
    private final AtomicInteger queries = new AtomicInteger();
    private final Validator validator =
        Pipeline.validator(
            keys ->
                queries.incrementAndGet() <= 8
                    ? Flux.error(new IOException("down"))
                    : Flux.fromIterable(keys).filter(n -> !n.equals(0L)));

    @KafkaListener(topics = "orders-in", batch = "true")
    void receive(List<ConsumerRecord<byte[], byte[]>> records) {
      var checked =
          Flux.fromIterable(records)
              .transform(validator.checkedJson(ConsumerRecord::value))
              .collectList()
              .block();
      for (var each : checked) {
        if (each.result().isValid()) {
          saved.add(each.result().value());
        } else {
          rejects.add(each.event());
        }
      }
    }

    @Bean
    ConcurrentKafkaListenerContainerFactory<byte[], byte[]> kafkaListenerContainerFactory() {
      var factory = new ConcurrentKafkaListenerContainerFactory<byte[], byte[]>();
      factory.setConsumerFactory(
          new DefaultKafkaConsumerFactory<>(
              Map.of(
                  "bootstrap.servers",
                  broker.address(),
                  "group.id",
                  "orders",
                  "auto.offset.reset",
                  "earliest"),
              new ByteArrayDeserializer(),
              new ByteArrayDeserializer()));
      factory.setCommonErrorHandler(
          new DefaultErrorHandler(new FixedBackOff(1_000, UNLIMITED_ATTEMPTS)));
      return factory;
    }
  }

  @Test
  void aBatchListenerGetsEachRecordOnceDespiteAnOutage() throws Exception {
    Pipeline pipeline = new Pipeline(broker.address(), "orders").withTopics();
    pipeline
        .cluster()
        .send(
            IntStream.range(0, 300)
                .mapToObj(
                    n -> pipeline.record(n, n == 1 ? "{" : n == 2 ? null : "{\"n\": " + n + "}"))
                .toList());

    try (var application = new AnnotationConfigApplicationContext(Listener.class)) {
      pipeline.awaitCommitted();

      assertThat(application.getBean(Listener.class).saved).hasSize(297).doesNotHaveDuplicates();
      assertThat(application.getBean(Listener.class).rejects).hasSize(3);
    }
  }
}
