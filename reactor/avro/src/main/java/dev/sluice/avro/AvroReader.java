package dev.sluice.avro;

import dev.sluice.spi.ValueReader;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.util.TimePeriod;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Reads generic and specific Avro records according to their schemas. Sluice discovers this reader
 * on the class path.
 */
public final class AvroReader implements ValueReader {
  /** For the service loader. */
  public AvroReader() {}

  @Override
  public boolean reads(Class<?> type) {
    return GenericContainer.class.isAssignableFrom(type) || type == TimePeriod.class;
  }

  @Override
  public @Nullable Object read(Object value) {
    if (value instanceof TimePeriod period) {
      // A month has no fixed length, so such a period becomes an ISO 8601 string instead of a
      // Duration.
      return period.getMonths() == 0 ? period.toDuration() : iso(period);
    }
    Schema schema = ((GenericContainer) value).getSchema();
    if (!(value instanceof IndexedRecord record)) {
      return member(value, schema);
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Schema.Field field : schema.getFields()) {
      try {
        fields.put(field.name(), member(record.get(field.pos()), field.schema()));
      } catch (IllegalArgumentException meaningless) {
        throw new IllegalArgumentException(
            schema.getName() + "." + field.name() + " " + meaningless.getMessage(), meaningless);
      }
    }
    return fields;
  }

  /**
   * Converts a field's value. A nested record is returned unchanged: Sluice passes it to {@link
   * #read} later, and so can limit the nesting depth.
   */
  private static @Nullable Object member(@Nullable Object value, Schema declared) {
    if (value == null || value instanceof Double || value instanceof Boolean) {
      return value;
    }
    if (value instanceof String || value instanceof Utf8) {
      return text(value);
    }
    Schema schema = declared.isUnion() ? branch(value, declared) : declared;
    return switch (schema.getType()) {
      // Avro appends $ to the generated constant for a reserved word such as "default".
      case ENUM -> value instanceof Enum<?> constant ? symbol(constant, schema) : value.toString();
      case ARRAY ->
          value instanceof Collection<?> entries ? list(entries, schema.getElementType()) : value;
      case MAP -> value instanceof Map<?, ?> entries ? map(entries, schema.getValueType()) : value;
      case INT, LONG, BYTES, FIXED -> LogicalValues.of(value, schema);
      default -> value;
    };
  }

  private static String symbol(Enum<?> constant, Schema schema) {
    String name = constant.toString();
    return name.endsWith("$") && !schema.hasEnumSymbol(name)
        ? name.substring(0, name.length() - 1)
        : name;
  }

  /**
   * Rejects invalid UTF-8. Avro would replace it with U+FFFD, which could merge two keys of a map.
   */
  private static String text(Object value) {
    String text = value.toString();
    if (value instanceof Utf8 bytes
        && text.indexOf('\uFFFD') >= 0
        && !new Utf8(text).equals(bytes)) {
      throw new IllegalArgumentException("is no UTF-8");
    }
    return text;
  }

  private static String iso(TimePeriod period) {
    return "P"
        + period.getMonths()
        + "M"
        + (period.getDays() == 0 ? "" : period.getDays() + "D")
        + (period.getMillis() == 0
            ? ""
            : Duration.ofMillis(period.getMillis()).toString().substring(1));
  }

  private static List<@Nullable Object> list(Collection<?> entries, Schema schema) {
    List<@Nullable Object> list = new ArrayList<>(entries.size());
    entries.forEach(entry -> list.add(member(entry, schema)));
    return list;
  }

  private static Map<String, @Nullable Object> map(Map<?, ?> entries, Schema schema) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    entries.forEach((key, entry) -> map.put(text(key), member(entry, schema)));
    return map;
  }

  /**
   * Finds the branch of a union that a value belongs to. Avro's own resolution fails for logical
   * types whose conversion is not registered. A value that is already converted needs no branch.
   */
  private static Schema branch(Object value, Schema union) {
    if (value instanceof GenericContainer container) {
      return container.getSchema();
    }
    for (Schema branch : union.getTypes()) {
      boolean fits =
          switch (branch.getType()) {
            case INT -> value instanceof Integer;
            case LONG -> value instanceof Long;
            case BYTES -> value instanceof ByteBuffer || value instanceof byte[];
            case ARRAY -> value instanceof Collection;
            case MAP -> value instanceof Map;
            default -> false;
          };
      if (fits) {
        return branch;
      }
    }
    return union;
  }
}
