package dev.sluice.internal.data;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.spi.ValueReader;
import java.lang.reflect.Array;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.POJONode;

/**
 * Converts any Java object to maps with string keys, lists and scalars, the only types that rules
 * see. A value that is already plain is not copied.
 */
public final class Plain {
  private final Limits limits;
  private final int maxNesting;

  private Plain(Limits limits) {
    this.limits = limits;
    this.maxNesting = limits.get(Limit.NESTING);
  }

  /**
   * Returns the plain form.
   *
   * @throws LimitException if the value is nested too deeply, as one that contains itself is
   */
  public static @Nullable Object of(@Nullable Object value, Limits limits) {
    return Values.isScalar(value) ? value : new Plain(limits).convert(value, 1);
  }

  private @Nullable Object convert(@Nullable Object value, int depth) {
    if (value == null || Values.isScalar(value) || value instanceof Instant) {
      return value;
    }
    if (value instanceof ArrayList<?> list) {
      return list(list, depth);
    } else if (value instanceof Record) {
      return object(value, depth);
    } else if (value instanceof Map<?, ?> map) {
      return map(map, depth);
    }
    ValueReader reader = ValueReaders.of(value.getClass());
    if (reader != null) {
      return read(value, reader, depth);
    } else if (value instanceof List<?> list && value instanceof RandomAccess) {
      return list(list, depth);
    } else if (value instanceof Collection<?> entries) {
      return list(new ArrayList<>(entries), depth);
    } else if (value instanceof JsonNode node) {
      return convert(unpack(node), depth);
    } else if (value.getClass().isArray() && !(value instanceof byte[])) {
      return list(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList(),
          depth);
    }
    Jackson2Nodes nodes = Jackson2Nodes.of(value.getClass());
    return nodes == null ? object(value, depth) : convert(nodes.unpack(value), depth);
  }

  private @Nullable Object read(Object value, ValueReader reader, int depth) {
    Object content;
    try {
      content = reader.read(value);
    } catch (IllegalArgumentException meaningless) {
      throw new MalformedException(String.valueOf(meaningless.getMessage()));
    }
    if (Values.isScalar(content)) {
      return content;
    }
    // A map or list has the depth of its JSON form. Any other result counts as a further level, so
    // that a reader cannot recurse forever.
    enter(depth - 1);
    return convert(
        content, content instanceof Map || content instanceof ArrayList ? depth : depth + 1);
  }

  private Object map(Map<?, ?> map, int depth) {
    enter(depth);
    Map<String, @Nullable Object> copy = null;
    int seen = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object value = entry.getValue();
      Object plain = Values.isScalar(value) ? value : convert(value, depth + 1);
      if (copy == null && (plain != value || !(entry.getKey() instanceof String))) {
        copy = new LinkedHashMap<>(ArrayMap.head(map, seen));
      }
      if (copy != null) {
        copy.put(Values.text(convert(entry.getKey(), depth + 1)), plain);
      }
      seen++;
    }
    return copy == null ? map : copy;
  }

  private Object list(List<?> list, int depth) {
    enter(depth);
    List<@Nullable Object> copy = null;
    for (int i = 0; i < list.size(); i++) {
      Object value = list.get(i);
      Object plain = convert(value, depth + 1);
      if (plain != value) {
        if (copy == null) {
          copy = new ArrayList<>(list);
        }
        copy.set(i, plain);
      }
    }
    return copy == null ? list : copy;
  }

  private @Nullable Object object(Object value, int depth) {
    Bean bean = Bean.of(value.getClass());
    if (bean.standIn() != null) {
      // Unwrapping counts as a nesting level, so that a wrapper that contains itself hits the limit
      // instead of recursing forever.
      enter(depth - 1);
      return convert(bean.standIn().apply(value), depth + 1);
    }
    if (bean.properties().isEmpty()) {
      return value;
    }
    enter(depth);
    var map = new BeanMap(value, bean.properties().size());
    for (Bean.Property property : bean.properties()) {
      Object member = property.getter().apply(value);
      Object plain = convert(member, depth + 1);
      boolean isUndefined =
          plain == null
              && member != null
              && Nullables.is(member.getClass())
              && Nullables.content(member) == Nothing.MISSING;
      if (!isUndefined) {
        map.append(property.name(), plain);
      }
    }
    return map;
  }

  private static @Nullable Object unpack(JsonNode node) {
    return switch (node.getNodeType()) {
      case OBJECT -> {
        Map<String, JsonNode> map = new LinkedHashMap<>();
        node.forEachEntry(map::put);
        yield map;
      }
      case ARRAY -> node.values();
      case NUMBER -> node.numberValue();
      case BOOLEAN -> node.booleanValue();
      case STRING, BINARY -> node.asString();
      case POJO -> ((POJONode) node).getPojo();
      case NULL, MISSING -> null;
    };
  }

  private void enter(int depth) {
    if (depth > maxNesting) {
      limits.require(Limit.NESTING, depth);
    }
  }
}
