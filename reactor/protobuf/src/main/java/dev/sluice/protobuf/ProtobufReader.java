package dev.sluice.protobuf;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.MessageOrBuilder;
import dev.sluice.spi.ValueReader;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads generated and dynamic Protobuf messages according to their descriptors. Sluice discovers
 * this reader on the class path.
 */
public final class ProtobufReader implements ValueReader {
  private static final int MAX_NANOS = 999_999_999;

  /**
   * The start of the year 1 and the end of the year 9999, between which a {@code Timestamp} lies.
   */
  private static final long FIRST_SECOND = -62_135_596_800L;

  private static final long LAST_SECOND = 253_402_300_799L;

  /** Ten thousand years. */
  private static final long LONGEST_SECONDS = 315_576_000_000L;

  /** For the service loader. */
  public ProtobufReader() {}

  @Override
  public boolean reads(Class<?> type) {
    return MessageOrBuilder.class.isAssignableFrom(type) || ByteString.class.isAssignableFrom(type);
  }

  @Override
  public @Nullable Object read(Object value) {
    if (!(value instanceof MessageOrBuilder message)) {
      return Base64.getEncoder().encodeToString(((ByteString) value).toByteArray());
    }
    Descriptor type = message.getDescriptorForType();
    if (!type.getFullName().startsWith("google.protobuf.")) {
      return fields(message);
    }
    return switch (type.getName()) {
      case "Timestamp" -> instant((Long) part(message, 1), (Integer) part(message, 2));
      case "Duration" -> duration((Long) part(message, 1), (Integer) part(message, 2));
      case "Struct",
          "ListValue",
          "BoolValue",
          "BytesValue",
          "DoubleValue",
          "FloatValue",
          "Int32Value",
          "Int64Value",
          "StringValue",
          "UInt32Value",
          "UInt64Value" ->
          field(message, type.findFieldByNumber(1));
      case "Value" -> {
        FieldDescriptor kind = message.getOneofFieldDescriptor(type.getOneofs().get(0));
        yield kind == null ? null : field(message, kind);
      }
      default -> fields(message);
    };
  }

  private static Map<String, @Nullable Object> fields(MessageOrBuilder message) {
    Descriptor type = message.getDescriptorForType();
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (FieldDescriptor field : type.getFields()) {
      if (!field.hasPresence() || message.hasField(field)) {
        fields.put(field.getName(), field(message, field));
      }
    }
    if (type.isExtendable()) {
      message.getAllFields().keySet().stream()
          .filter(FieldDescriptor::isExtension)
          .forEach(
              extension ->
                  fields.put("[" + extension.getFullName() + "]", field(message, extension)));
    }
    return fields;
  }

  private static @Nullable Object field(MessageOrBuilder message, FieldDescriptor field) {
    Object value = message.getField(field);
    if (!field.isRepeated()) {
      return single(value, field);
    } else if (field.isMapField()) {
      FieldDescriptor key = field.getMessageType().findFieldByNumber(1);
      FieldDescriptor content = field.getMessageType().findFieldByNumber(2);
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (Object entry : (List<?>) value) {
        map.put(
            String.valueOf(field((MessageOrBuilder) entry, key)),
            field((MessageOrBuilder) entry, content));
      }
      return map;
    }
    List<@Nullable Object> list = new ArrayList<>();
    ((List<?>) value).forEach(entry -> list.add(single(entry, field)));
    return list;
  }

  /**
   * Converts one value of a field. A nested message is returned unchanged: Sluice passes it to
   * {@link #read} later, and so can limit the nesting depth.
   */
  private static @Nullable Object single(Object value, FieldDescriptor field) {
    return switch (field.getType()) {
      case UINT32, FIXED32 -> Integer.toUnsignedLong((Integer) value);
      case UINT64, FIXED64 ->
          (Long) value >= 0 ? value : new BigInteger(Long.toUnsignedString((Long) value));

      case ENUM ->
          constant(
              value instanceof Integer number
                  ? field.getEnumType().findValueByNumberCreatingIfUnknown(number)
                  : (EnumValueDescriptor) value);
      default -> value;
    };
  }

  /** A number that this version of the enum does not know has no name, and stays a number. */
  private static @Nullable Object constant(EnumValueDescriptor value) {
    if (value.getIndex() < 0) {
      return value.getNumber();
    }
    return value.getType().getFullName().equals("google.protobuf.NullValue")
        ? null
        : value.getName();
  }

  private static Object part(MessageOrBuilder message, int number) {
    return message.getField(message.getDescriptorForType().findFieldByNumber(number));
  }

  private static Instant instant(long seconds, int nanos) {
    if (seconds < FIRST_SECOND || seconds > LAST_SECOND || nanos < 0 || nanos > MAX_NANOS) {
      throw new IllegalArgumentException("a Timestamp is out of its range");
    }
    return Instant.ofEpochSecond(seconds, nanos);
  }

  private static Duration duration(long seconds, int nanos) {
    if (seconds < -LONGEST_SECONDS
        || seconds > LONGEST_SECONDS
        || nanos < -MAX_NANOS
        || nanos > MAX_NANOS
        || Long.signum(seconds) * nanos < 0) {
      throw new IllegalArgumentException("a Duration is out of its range");
    }
    return Duration.ofSeconds(seconds, nanos);
  }
}
