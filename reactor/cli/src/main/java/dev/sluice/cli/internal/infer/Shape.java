package dev.sluice.cli.internal.infer;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Views;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all the values at one place of a sample have in common. */
final class Shape {
  /** An object with more keys is a map, whose keys are data. */
  private static final int MAX_KEYS = 1_000;

  private static final int MAX_DEPTH = 20;

  private enum Kind {
    OBJECT,
    ARRAY,
    TEXT,
    INTEGER,
    FLOAT,
    BOOLEAN,
    OTHER
  }

  private final int depth;
  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final Set<TextType> textTypes = EnumSet.allOf(TextType.class);
  private @Nullable Map<String, Shape> keys = new LinkedHashMap<>();
  private @Nullable Shape entries;
  private long values;
  private boolean hasNull;
  private boolean hasControls;

  Shape(int depth) {
    this.depth = depth;
  }

  /** {@code hasOnlyTexts} is whether the format writes numbers as texts. */
  void add(@Nullable Object given, boolean hasOnlyTexts) {
    if (given == null) {
      hasNull = true;
      return;
    }
    values++;
    Object value = Views.plain(given);
    if (value instanceof Map<?, ?> object && depth < MAX_DEPTH) {
      kinds.add(Kind.OBJECT);
      object.forEach((key, member) -> addMember(key.toString(), member, hasOnlyTexts));
    } else if (value instanceof List<?> list && depth < MAX_DEPTH) {
      kinds.add(Kind.ARRAY);
      Shape entry = entries == null ? new Shape(depth + 1) : entries;
      entries = entry;
      list.forEach(each -> entry.add(each, hasOnlyTexts));
    } else if (value instanceof String text) {
      kinds.add(Kind.TEXT);
      hasControls |= text.chars().anyMatch(c -> c != '\n' && Character.isISOControl(c));
      textTypes.removeIf(type -> (type.isOfJson() && !hasOnlyTexts) || !type.takes(given));
    } else {
      kinds.add(kindOf(value));
    }
  }

  /** Returns the options of a schema that all the values pass, and that changes no text. */
  Map<String, Object> schema(boolean mayBeMissing) {
    Map<String, Object> schema = new LinkedHashMap<>();
    Kind kind =
        kinds.equals(EnumSet.of(Kind.INTEGER, Kind.FLOAT))
            ? Kind.FLOAT
            : kinds.size() == 1 ? kinds.iterator().next() : Kind.OTHER;
    switch (kind) {
      case OBJECT -> object(schema);
      case ARRAY -> array(schema);
      case TEXT -> text(schema);
      case OTHER -> schema.put("type", "any");
      case INTEGER, FLOAT, BOOLEAN -> schema.put("type", kind.name().toLowerCase(Locale.ROOT));
    }
    if (mayBeMissing || hasNull) {
      schema.put("optional", true);
    }
    return schema;
  }

  private void addMember(String key, @Nullable Object member, boolean hasOnlyTexts) {
    if (keys != null) {
      keys.computeIfAbsent(key, unused -> new Shape(depth + 1)).add(member, hasOnlyTexts);
      keys = keys.size() > MAX_KEYS ? null : keys;
    }
  }

  /** Notes a column, which keeps its place and may be empty in every row. */
  void expect(String key) {
    if (keys != null) {
      keys.putIfAbsent(key, new Shape(depth + 1));
    }
  }

  private static Kind kindOf(Object value) {
    if (value instanceof Number number && Decimals.isFinite(number)) {
      return number instanceof Long || number instanceof BigInteger ? Kind.INTEGER : Kind.FLOAT;
    }
    return value instanceof Boolean ? Kind.BOOLEAN : Kind.OTHER;
  }

  private void object(Map<String, Object> schema) {
    schema.put("type", "object");
    if (keys != null && !keys.isEmpty()) {
      Map<String, Object> members = new LinkedHashMap<>();
      keys.forEach((key, shape) -> members.put(key, shape.schema(shape.values < values)));
      schema.put("keys", members);
    }
  }

  private void array(Map<String, Object> schema) {
    schema.put("type", "array");
    if (entries != null && entries.values > 0) {
      schema.put("entries", entries.schema(false));
    }
  }

  private void text(Map<String, Object> schema) {
    Schema narrowest =
        textTypes.isEmpty() ? Schemas.string() : textTypes.iterator().next().schema();
    schema.put("type", narrowest.type().name());
    schema.putAll(narrowest.options());
    if (hasControls) {
      schema.put("controls", "keep");
    }
  }
}
