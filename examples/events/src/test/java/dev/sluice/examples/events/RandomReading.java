package dev.sluice.examples.events;

import com.example.weather.AvroGust;
import com.example.weather.AvroReading;
import com.example.weather.AvroSky;
import com.example.weather.ProtoReading;
import com.google.protobuf.Timestamp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import tools.jackson.databind.json.JsonMapper;

/** One reading, which can be written in each format. */
record RandomReading(
    String station,
    Instant at,
    float celsius,
    Double humidity,
    String sky,
    List<Integer> gusts,
    Map<String, String> labels) {
  static final String SCHEMA =
      """
      type: object
      allowedKeys: true
      keys:
        station: {type: string, minLength: 4, foundIn: stations}
        at: {type: datetime, min: '2000-01-01T00:00:00Z'}
        celsius: {type: float, min: -89.2, max: 56.7}
        humidity: {type: float, greater: 0, max: 1, optional: true}
        sky: {type: string, allow: [CLEAR, CLOUDY]}
        gusts: {type: array, maxLength: 3, entries: {type: object, keys: {top_speed: {type: integer, min: 1}}}}
        labels: {type: object, entries: {type: string, maxLength: 3}}
      """;

  /** Each part is at or beyond a bound of {@link #SCHEMA} now and then. */
  static RandomReading of(Random random) {
    return new RandomReading(
        pick(random, "OSLO", "", "ÅRHUS", "LIMA"),
        Instant.ofEpochMilli(
            pick(random, 1_710_324_000_123L, 946_684_800_000L, 946_684_799_999L, -1L)),
        pick(random, random.nextInt(500) / 10f, 56.7f, -89.2f, 56.71f, 0f),
        pick(random, 0.5, null, 0.0, 1.0, 1.1),
        pick(random, "CLOUDY", "CLEAR", "STORMY"),
        IntStream.range(0, pick(random, 2, 0, 4)).mapToObj(n -> pick(random, 12, 0, -1)).toList(),
        pick(random, Map.of("by", "me"), Map.of(), Map.of("a/b", "long"), Map.of("", "😀")));
  }

  @SafeVarargs
  private static <T> T pick(Random random, T usual, T... others) {
    return random.nextInt(3) > 0 ? usual : others[random.nextInt(others.length)];
  }

  byte[] json() {
    Map<String, Object> json =
        new LinkedHashMap<>(
            Map.of(
                "station",
                station,
                "at",
                at.toString(),
                "celsius",
                celsius,
                "sky",
                sky,
                "gusts",
                gusts.stream().map(speed -> Map.of("top_speed", speed)).toList(),
                "labels",
                labels));
    json.put("humidity", humidity);
    return JsonMapper.shared().writeValueAsBytes(json);
  }

  byte[] avro() throws IOException {
    var reading =
        new AvroReading(
            station,
            at,
            celsius,
            humidity,
            AvroSky.valueOf(sky),
            gusts.stream().map(AvroGust::new).toList(),
            new HashMap<>(labels));
    var bytes = new ByteArrayOutputStream();
    new SpecificDatumWriter<>(AvroReading.class)
        .write(reading, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  byte[] protobuf() {
    var reading =
        ProtoReading.newBuilder()
            .setStation(station)
            .setAt(Timestamp.newBuilder().setSeconds(at.getEpochSecond()).setNanos(at.getNano()))
            .setCelsius(celsius)
            .setSky(ProtoReading.Sky.valueOf(sky))
            .putAllLabels(labels);
    gusts.forEach(speed -> reading.addGustsBuilder().setTopSpeed(speed));
    Optional.ofNullable(humidity).ifPresent(reading::setHumidity);
    return reading.build().toByteArray();
  }
}
