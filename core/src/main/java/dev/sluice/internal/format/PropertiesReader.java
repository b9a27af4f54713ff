package dev.sluice.internal.format;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import java.io.IOException;
import java.io.StringReader;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Reads a properties file into an object that nests at the dots of the keys. Where {@code a} has a
 * value, {@code a.b} stays one key beside it.
 */
final class PropertiesReader {
  private PropertiesReader() {}

  static Map<String, @Nullable Object> read(String text, Limits limits) {
    Map<String, String> flat = new LinkedHashMap<>();
    Iterator<String> lines = text.lines().iterator();
    // java.util.Properties loses order, line numbers and duplicates, so parse one entry at a time.
    for (long number = 1; lines.hasNext(); number++) {
      long start = number;
      String line = lines.next();
      if (line.stripLeading().startsWith("#") || line.stripLeading().startsWith("!")) {
        continue;
      }
      var entry = new StringBuilder(line);
      while (isContinued(line) && lines.hasNext()) {
        line = lines.next();
        number++;
        entry.append('\n').append(line);
      }
      add(entry.toString(), start, flat);
    }
    return nest(flat, limits, 1);
  }

  private static boolean isContinued(String line) {
    int at = line.length();
    while (at > 0 && line.charAt(at - 1) == '\\') {
      at--;
    }
    return (line.length() - at) % 2 == 1;
  }

  private static void add(String entry, long line, Map<String, String> flat) {
    var parsed = new Properties();
    try {
      parsed.load(new StringReader(entry));
    } catch (IOException | IllegalArgumentException e) {
      throw new MalformedException(
          "properties", "\\u needs four hex digits; write a backslash as \\\\", line, 1);
    }
    for (String key : parsed.stringPropertyNames()) {
      if (flat.put(key, parsed.getProperty(key)) != null) {
        throw new MalformedException(
            "properties", "the key " + Texts.quote(key) + " appears twice", line, 1);
      }
    }
  }

  private static Map<String, @Nullable Object> nest(
      Map<String, String> flat, Limits limits, int depth) {
    limits.require(Limit.NESTING, depth);
    Map<String, Object> object = new LinkedHashMap<>();
    Map<String, Map<String, String>> groups = new LinkedHashMap<>();
    flat.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          String head = dot > 0 ? key.substring(0, dot) : key;
          if (flat.containsKey(head)) {
            object.put(key, value);
          } else {
            // Holds the group's place in the order of keys.
            object.put(head, "");
            groups
                .computeIfAbsent(head, unused -> new LinkedHashMap<>())
                .put(key.substring(dot + 1), value);
          }
        });
    flat.clear();
    groups.forEach((head, group) -> object.put(head, nest(group, limits, depth + 1)));
    // Compact the map: a key with many dots creates one object for every two bytes of input.
    return ArrayMap.copyOf(object);
  }
}
