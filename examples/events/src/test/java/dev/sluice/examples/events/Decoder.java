package dev.sluice.examples.events;

import com.example.weather.AvroReading;
import com.example.weather.ProtoReading;
import com.google.protobuf.DynamicMessage;
import java.io.IOException;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificDatumReader;

/** The ways to decode a {@link RandomReading}. */
enum Decoder {
  GENERIC_AVRO,
  SPECIFIC_AVRO,
  GENERATED_PROTOBUF,
  DYNAMIC_PROTOBUF;

  static {
    WireFormat.trustGeneratedClasses();
  }

  private static final DatumReader<Object> GENERIC =
      new GenericDatumReader<>(AvroReading.getClassSchema());
  private static final DatumReader<AvroReading> SPECIFIC =
      new SpecificDatumReader<>(AvroReading.class);

  byte[] encode(RandomReading reading) throws IOException {
    return name().endsWith("AVRO") ? reading.avro() : reading.protobuf();
  }

  Object decode(byte[] bytes) throws IOException {
    return switch (this) {
      case GENERIC_AVRO -> GENERIC.read(null, DecoderFactory.get().binaryDecoder(bytes, null));
      case SPECIFIC_AVRO -> SPECIFIC.read(null, DecoderFactory.get().binaryDecoder(bytes, null));
      case GENERATED_PROTOBUF -> ProtoReading.parseFrom(bytes);
      case DYNAMIC_PROTOBUF -> DynamicMessage.parseFrom(ProtoReading.getDescriptor(), bytes);
    };
  }
}
