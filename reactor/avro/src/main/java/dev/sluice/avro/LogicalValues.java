package dev.sluice.avro;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Conversion;
import org.apache.avro.Conversions;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericFixed;

/**
 * Gives numbers and bytes the meaning of their logical type, whether or not the decoder has
 * converted them.
 */
final class LogicalValues {
  private static final Map<String, Conversion<?>> CONVERSIONS =
      Stream.<Conversion<?>>of(
              new Conversions.DecimalConversion(),
              new Conversions.BigDecimalConversion(),
              new Conversions.UUIDConversion(),
              new Conversions.DurationConversion(),
              new TimeConversions.DateConversion(),
              new TimeConversions.TimeMillisConversion(),
              new TimeConversions.TimeMicrosConversion(),
              new TimeConversions.TimestampMillisConversion(),
              new TimeConversions.TimestampMicrosConversion(),
              new TimeConversions.TimestampNanosConversion(),
              new TimeConversions.LocalTimestampMillisConversion(),
              new TimeConversions.LocalTimestampMicrosConversion(),
              new TimeConversions.LocalTimestampNanosConversion())
          .collect(Collectors.toUnmodifiableMap(Conversion::getLogicalTypeName, each -> each));

  private LogicalValues() {}

  /**
   * Converts a value to its logical type. Bytes without a logical type become Base64, as in JSON.
   * Throws {@link IllegalArgumentException} if the value is not valid for its type.
   */
  static Object of(Object value, Schema schema) {
    Object raw =
        value instanceof byte[] bytes
            ? ByteBuffer.wrap(bytes)
            : value instanceof ByteBuffer buffer ? buffer.duplicate() : value;
    // A schema that was built in code may have only the logicalType property, and no LogicalType.
    LogicalType type =
        schema.getLogicalType() != null || !schema.hasProps()
            ? schema.getLogicalType()
            : LogicalTypes.fromSchemaIgnoreInvalid(schema);
    Conversion<?> conversion = type == null ? null : CONVERSIONS.get(type.getName());
    if (type == null || conversion == null || conversion.getConvertedType().isInstance(raw)) {
      return withoutBytes(raw);
    }
    try {
      return Conversions.convertToLogicalType(raw, schema, type, conversion);
    } catch (RuntimeException meaningless) {
      throw new IllegalArgumentException("is no " + type.getName(), meaningless);
    }
  }

  private static Object withoutBytes(Object value) {
    if (value instanceof ByteBuffer buffer) {
      return US_ASCII.decode(Base64.getEncoder().encode(buffer)).toString();
    }
    return value instanceof GenericFixed fixed
        ? Base64.getEncoder().encodeToString(fixed.bytes())
        : value;
  }
}
