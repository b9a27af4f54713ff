package dev.sluice.internal.types.container;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.model.Patterns;
import dev.sluice.internal.regex.Regex;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changes the keys of an object before they are checked. Keys that collide are a violation. */
final class Reshaping {
  private Reshaping() {}

  static Map<String, String> readRenames(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map)
        || !map.values().stream().allMatch(String.class::isInstance)) {
      throw new IllegalArgumentException("must be a map from old keys to new ones");
    }
    Map<String, String> renames = new HashMap<>();
    map.forEach((from, to) -> renames.put((String) from, (String) to));
    return renames;
  }

  /** Takes "-" and "+" as separators, although they also spell false and true. */
  static @Nullable String readSeparator(Object argument, Limits limits) {
    Boolean flag = (argument.equals("-") || argument.equals("+")) ? null : Booleans.parse(argument);
    if (argument.equals("")) {
      throw new IllegalArgumentException("must be true or a separator");
    }
    return flag == null ? Reader.text().read(argument, limits) : flag ? "." : null;
  }

  static @Nullable Regex readSplitter(Object argument, Limits limits) {
    String separator = readSeparator(argument, limits);
    return separator == null ? null : Patterns.literalOrRegex(separator, limits);
  }

  static Object rename(Map<String, ?> map, Map<String, String> renames) {
    Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
    for (Map.Entry<String, ?> entry : map.entrySet()) {
      String key = renames.getOrDefault(entry.getKey(), entry.getKey());
      if (renamed.containsKey(key)) {
        return collision(key);
      }
      renamed.put(key, entry.getValue());
    }
    return renamed;
  }

  static Object flatten(Map<String, ?> map, String separator) {
    Map<String, @Nullable Object> flat = new LinkedHashMap<>();
    String taken = flatten(map, "", separator, flat);
    return taken == null ? flat : collision(taken);
  }

  /** Returns the first key that collides, or null. */
  private static @Nullable String flatten(
      Map<?, ?> map, String prefix, String separator, Map<String, @Nullable Object> flat) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = prefix + entry.getKey();
      if (Views.plain(Nothing.wrap(entry.getValue())) instanceof Map<?, ?> inner
          && !inner.isEmpty()) {
        String taken = flatten(inner, key + separator, separator, flat);
        if (taken != null) {
          return taken;
        }
      } else if (flat.containsKey(key)) {
        return key;
      } else {
        flat.put(key, entry.getValue());
      }
    }
    return null;
  }

  static Object deepen(Map<String, ?> map, Regex splitter, Limits limits) {
    Map<String, @Nullable Object> root = new LinkedHashMap<>();
    Set<Object> made = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Map.Entry<String, ?> entry : map.entrySet()) {
      List<String> keys =
          entry.getKey().isEmpty() ? List.of("") : splitter.split(entry.getKey(), limits);
      limits.require(Limit.NESTING, keys.size());
      Map<String, @Nullable Object> level = root;
      for (String key : keys.subList(0, keys.size() - 1)) {
        Object inner = level.containsKey(key) ? level.get(key) : Map.of();
        if (!(inner instanceof Map)) {
          return collision(entry.getKey());
        }
        // The input's own maps are copied before they get another key.
        if (!made.contains(inner)) {
          inner = new LinkedHashMap<>(Values.asMap(inner));
          made.add(inner);
          level.put(key, inner);
        }
        level = Values.asMap(inner);
      }
      String last = keys.get(keys.size() - 1);
      if (level.containsKey(last)) {
        return collision(entry.getKey());
      }
      level.put(last, entry.getValue());
    }
    return root;
  }

  private static Rejection collision(String key) {
    return Rejection.of("duplicate.key").at(key);
  }
}
