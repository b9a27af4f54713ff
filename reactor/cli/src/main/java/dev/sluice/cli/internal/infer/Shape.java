package dev.sluice.cli.internal.infer;

import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Views;
import java.math.BigInteger;
import java.util.Collection;
import java.util.EnumSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What all the values at one place of a sample have in common. An object whose keys are data is
 * folded into a map, with one shape for all its members, so that the shapes stay few.
 */
final class Shape {
  /** An object with more keys is always a map. */
  private static final int MAX_KEYS = 1_000;

  /** Fewer keys are too little evidence that they are data. */
  private static final int MIN_MAP_KEYS = 50;

  /** YAML cannot read a much longer key. */
  private static final int MAX_KEY_LENGTH = 1_000;

  private static final int MAX_DEPTH = 20;
  private static final int MAX_SHAPES = 20_000;

  /** Folding an object with fewer shapes saves too little to justify losing its keys. */
  private static final int WORTH_FOLDING = 100;

  /** Matches the start of keys that look like data: dates, numbers, paths and URLs. */
  private static final Pattern DATA_KEY = Pattern.compile("[\\d/]|https?://");

  private enum Kind {
    OBJECT,
    ARRAY,
    TEXT,
    INTEGER,
    FLOAT,
    BOOLEAN,
    OTHER
  }

  /** What the shapes of one sample share. */
  private static final class Tree {
    /** A sink for the content of values of mixed types, which is not tracked. */
    final Shape ignored = new Shape(this, MAX_DEPTH);

    final Shape root = new Shape(this, 0);

    /** An upper bound on the number of shapes. */
    int shapes;

    Tree() {
      ignored.kinds.add(Kind.OTHER);
    }

    /**
     * Folds objects into maps, widest first, if there are too many shapes. At width 0 every object
     * is folded, which leaves one shape per level, so the loop ends.
     */
    void makeRoom() {
      if (shapes > MAX_SHAPES) {
        for (int width = MAX_KEYS; root.size() > MAX_SHAPES / 2; width /= 2) {
          root.foldWiderThan(width);
        }
        shapes = root.size();
      }
    }
  }

  private final Tree tree;
  private final int depth;
  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final Set<TextType> textTypes = EnumSet.allOf(TextType.class);

  /** The types that would change the spelling of at least one of the strings. */
  private final Set<TextType> respelling = EnumSet.noneOf(TextType.class);

  private final Map<String, Shape> keys = new LinkedHashMap<>();

  /** The shape of an array's entries, or of a map's values. A map has no {@link #keys}. */
  private @Nullable Shape entries;

  /** A shape can be merged away while a value is being added to it. The rest then goes here. */
  private @Nullable Shape mergedInto;

  private long values;
  private boolean hasNull;
  private boolean hasControls;
  private boolean hasColumns;

  private Shape(Tree tree, int depth) {
    this.tree = tree;
    this.depth = depth;
  }

  static Shape ofRecords() {
    return new Tree().root;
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
      note(Kind.OBJECT);
      object.forEach(
          (key, member) -> {
            tree.makeRoom();
            current().member(key.toString()).add(member, hasOnlyTexts);
          });
    } else if (value instanceof List<?> list && depth < MAX_DEPTH) {
      note(Kind.ARRAY);
      list.forEach(each -> current().entry().add(each, hasOnlyTexts));
    } else if (value instanceof String text) {
      note(Kind.TEXT);
      if (kind() == Kind.TEXT) {
        hasControls |= text.chars().anyMatch(c -> c != '\n' && Character.isISOControl(c));
        textTypes.removeIf(type -> (type.isOfJson() && !hasOnlyTexts) || !takes(type, given));
      }
    } else {
      note(kindOf(value));
    }
  }

  /** Returns the options of a schema that all the values pass, and that changes no text. */
  Map<String, Object> schema(boolean mayBeMissing) {
    Map<String, Object> schema = new LinkedHashMap<>();
    Kind kind = kind();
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

  /** Notes a column, which keeps its place and may be empty in every row. */
  void expect(String key) {
    hasColumns = true;
    note(Kind.OBJECT);
    member(key);
  }

  private boolean takes(TextType type, Object text) {
    TextType.Fit fit = type.fit(text);
    if (fit == TextType.Fit.RESPELLED) {
      respelling.add(type);
    }
    return fit != TextType.Fit.REFUSED;
  }

  private Kind kind() {
    if (kinds.size() == 1) {
      return kinds.iterator().next();
    }
    return kinds.equals(EnumSet.of(Kind.INTEGER, Kind.FLOAT)) ? Kind.FLOAT : Kind.OTHER;
  }

  private void note(Kind kind) {
    if (kinds.add(kind) && kinds.size() > 1) {
      parts().forEach(tree.ignored::merge);
      keys.clear();
      entries = null;
    }
  }

  private Shape current() {
    return mergedInto == null ? this : mergedInto.current();
  }

  private Shape member(String key) {
    Shape known = keys.get(key);
    if (known != null) {
      return known;
    } else if (entries != null || kind() == Kind.OTHER) {
      return entry();
    } else if (keys.size() == MAX_KEYS
        || Texts.escapeControls(Json.write(key)).length() > MAX_KEY_LENGTH) {
      fold();
      return entry();
    }
    return keys.computeIfAbsent(key, unused -> newPart());
  }

  private Shape entry() {
    if (kind() == Kind.OTHER) {
      return tree.ignored;
    } else if (entries == null) {
      entries = newPart();
    }
    return entries;
  }

  private Shape newPart() {
    tree.shapes++;
    return new Shape(tree, depth + 1);
  }

  private Collection<Shape> parts() {
    return entries == null ? keys.values() : List.of(entries);
  }

  private int size() {
    int size = 1;
    for (Shape part : parts()) {
      size += part.size();
    }
    return size;
  }

  private void fold() {
    Shape all = entry();
    keys.values().forEach(all::merge);
    keys.clear();
  }

  private void merge(Shape other) {
    other.mergedInto = this;
    values += other.values;
    hasNull |= other.hasNull;
    hasControls |= other.hasControls;
    textTypes.retainAll(other.textTypes);
    respelling.addAll(other.respelling);
    other.kinds.forEach(this::note);
    if (other.entries != null) {
      fold();
      entry().merge(other.entries);
    }
    other.keys.forEach((key, part) -> member(key).merge(part));
  }

  private void foldWiderThan(int width) {
    if (!keys.isEmpty() && (width == 0 || looksLikeMap() || (keys.size() > width && isBushy()))) {
      fold();
    }
    parts().forEach(part -> part.foldWiderThan(width));
  }

  /** Whether it has many shapes, and not just because one of its members has. */
  private boolean isBushy() {
    IntSummaryStatistics sizes = parts().stream().mapToInt(Shape::size).summaryStatistics();
    return sizes.getSum() >= WORTH_FOLDING && sizes.getMax() <= sizes.getSum() / 2;
  }

  /** Whether it has many members of one kind, under keys that are rare or read like data. */
  private boolean looksLikeMap() {
    if (hasColumns || keys.size() < MIN_MAP_KEYS) {
      return false;
    }
    long sorts =
        parts().stream()
            .filter(part -> part.values > 0)
            .map(part -> part.kind() == Kind.INTEGER ? Kind.FLOAT : part.kind())
            .distinct()
            .count();
    long members = parts().stream().mapToLong(part -> part.values).sum();
    boolean areRare =
        members * 10 < values * keys.size()
            && parts().stream().allMatch(part -> part.values < values);
    return sorts == 1
        && (areRare || keys.keySet().stream().allMatch(key -> DATA_KEY.matcher(key).lookingAt()));
  }

  private static Kind kindOf(Object value) {
    if (value instanceof Number number && Decimals.isFinite(number)) {
      return number instanceof Long || number instanceof BigInteger ? Kind.INTEGER : Kind.FLOAT;
    }
    return value instanceof Boolean ? Kind.BOOLEAN : Kind.OTHER;
  }

  private void object(Map<String, Object> schema) {
    schema.put("type", "object");
    if (looksLikeMap()) {
      fold();
    }
    entries(schema);
    if (!keys.isEmpty()) {
      Map<String, Object> members = new LinkedHashMap<>();
      keys.forEach((key, shape) -> members.put(key, shape.schema(shape.values < values)));
      schema.put("keys", members);
    }
  }

  private void array(Map<String, Object> schema) {
    schema.put("type", "array");
    entries(schema);
  }

  private void entries(Map<String, Object> schema) {
    if (entries != null && entries.values > 0) {
      schema.put("entries", entries.schema(false));
    }
  }

  private void text(Map<String, Object> schema) {
    // If both date orders fit every value, the order is unknown, so the type stays string.
    boolean isInDoubt = textTypes.containsAll(Set.of(TextType.DAY_FIRST, TextType.MONTH_FIRST));
    TextType type = textTypes.isEmpty() || isInDoubt ? null : textTypes.iterator().next();
    Schema narrowest = type == null ? Schemas.string() : type.schema();
    schema.put("type", narrowest.type().name());
    schema.putAll(narrowest.options());
    if (respelling.contains(type)) {
      schema.put("raw", true);
    }
    if (hasControls) {
      schema.put("controls", "keep");
    }
  }
}
