package dev.sluice.examples.events;

import com.example.weather.AvroReading;
import com.example.weather.ProtoReading;
import com.google.protobuf.Timestamp;
import java.io.IOException;
import java.time.Instant;
import java.util.Locale;
import org.apache.avro.util.ClassSecurityValidator;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;

/** The binary forms of a reading. */
enum WireFormat implements Deserializer<Object> {
  AVRO {
    @Override
    byte[] write(String station, Instant at, float celsius) throws IOException {
      return AvroReading.newBuilder()
          .setStation(station)
          .setAt(at)
          .setCelsius(celsius)
          .build()
          .toByteBuffer()
          .array();
    }

    @Override
    Object read(byte[] bytes) throws IOException {
      return AvroReading.getDecoder().decode(bytes);
    }
  },

  PROTOBUF {
    @Override
    byte[] write(String station, Instant at, float celsius) {
      return ProtoReading.newBuilder()
          .setStation(station)
          .setAt(Timestamp.newBuilder().setSeconds(at.getEpochSecond()))
          .setCelsius(celsius)
          .build()
          .toByteArray();
    }

    @Override
    Object read(byte[] bytes) throws IOException {
      return ProtoReading.parseFrom(bytes);
    }
  };

  static {
    trustGeneratedClasses();
  }

  /** Avro loads only the classes that it has been told to trust. */
  static void trustGeneratedClasses() {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.DEFAULT,
            type -> type.getPackageName().equals("com.example.weather")));
  }

  abstract byte[] write(String station, Instant at, float celsius) throws IOException;

  abstract Object read(byte[] bytes) throws IOException;

  @Override
  public Object deserialize(String topic, byte[] bytes) {
    try {
      return read(bytes);
    } catch (IOException e) {
      throw new SerializationException(e);
    }
  }

  /** Returns a topic of the example for this format. */
  String topic(String ofJson) {
    return ofJson.replace("readings", "readings-" + name().toLowerCase(Locale.ROOT));
  }
}
