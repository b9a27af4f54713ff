package dev.sluice.internal.data;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the {@code JsonNode} of Jackson 2 by reflection, since Sluice does not depend on it. */
final class Jackson2Nodes {
  private static final String NODE = "com.fasterxml.jackson.databind.JsonNode";

  private static final ClassValue<Optional<Jackson2Nodes>> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Optional<Jackson2Nodes> computeValue(Class<?> type) {
          Class<?> parent = type.getSuperclass();
          if (type.getName().equals(NODE)) {
            return Optional.of(new Jackson2Nodes(type));
          }
          return parent == null ? Optional.empty() : get(parent);
        }
      };

  private final Method nodeType;
  private final Method fields;
  private final Method numberValue;
  private final Method booleanValue;
  private final Method asText;

  private Jackson2Nodes(Class<?> node) {
    nodeType = method(node, "getNodeType");
    fields = method(node, "fields");
    numberValue = method(node, "numberValue");
    booleanValue = method(node, "booleanValue");
    asText = method(node, "asText");
  }

  /** Returns the reader for a class of nodes, or null for any other class. */
  static @Nullable Jackson2Nodes of(Class<?> type) {
    return BY_CLASS.get(type).orElse(null);
  }

  /** Returns a scalar, or a map or list of the node's children. */
  @Nullable Object unpack(Object node) {
    try {
      return switch (nodeType.invoke(node).toString()) {
        case "OBJECT" -> {
          Map<Object, Object> map = new LinkedHashMap<>();
          for (var all = (Iterator<?>) fields.invoke(node); all.hasNext(); ) {
            var field = (Map.Entry<?, ?>) all.next();
            map.put(field.getKey(), field.getValue());
          }
          yield map;
        }
        case "ARRAY" -> {
          List<Object> list = new ArrayList<>();
          ((Iterable<?>) node).forEach(list::add);
          yield list;
        }
        case "NUMBER" -> numberValue.invoke(node);
        case "BOOLEAN" -> booleanValue.invoke(node);
        case "STRING", "BINARY" -> asText.invoke(node);
        case "POJO" -> method(node.getClass(), "getPojo").invoke(node);
        default -> null;
      };
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot read a " + node.getClass().getName(), e);
    }
  }

  private static Method method(Class<?> type, String name) {
    try {
      return type.getMethod(name);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException("Cannot read a " + type.getName(), e);
    }
  }
}
