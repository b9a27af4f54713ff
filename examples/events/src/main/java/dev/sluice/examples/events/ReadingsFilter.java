package dev.sluice.examples.events;

import dev.sluice.Schemas;
import dev.sluice.kafka.KafkaFilter;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import reactor.core.publisher.Flux;

/**
 * The application: all that it takes to filter a topic of JSON, one of Avro and one of Protobuf.
 */
final class ReadingsFilter {
  static final String INPUT = "sluice-readings";
  static final String CLEAN = "sluice-readings-clean";
  static final String DEAD = "sluice-readings-dead";

  /** Stands in for a database. */
  private static final Set<String> STATIONS = Set.of("LIMA", "OSLO", "PUNE");

  private ReadingsFilter() {}

  static KafkaStreams create(Map<String, Object> cluster, Path stateFolder) {
    Validator validator =
        Sluice.builder()
            .lookup(
                "stations", String.class, ids -> Flux.fromIterable(ids).filter(STATIONS::contains))
            .build()
            .compile(Schemas.parse(Samples.schema()));

    var config = new Properties();
    config.putAll(cluster);
    config.put(StreamsConfig.APPLICATION_ID_CONFIG, "sluice-readings-filter");
    config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);

    config.put(StreamsConfig.STATE_DIR_CONFIG, stateFolder.toString());

    var builder = new StreamsBuilder();
    KafkaFilter.of(validator, CLEAN, DEAD).routeBatched(builder, INPUT, config);
    for (WireFormat format : WireFormat.values()) {
      KafkaFilter.of(validator, format.topic(CLEAN), DEAD)
          .deserializer(format)
          .routeBatched(builder, format.topic(INPUT), config);
    }
    return new KafkaStreams(builder.build(), config);
  }
}
