package dev.sluice.internal.format;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds plain values from YAML's events. An alias shares its anchor's value. */
final class YamlReader {
  private static final String STANDARD_TAG = "tag:yaml.org,2002:";

  /** A long text counts as several values, or aliases could repeat it into gigabytes. */
  private static final int CHARACTERS_PER_VALUE = 100;

  /** An anchor's value, with how many values and levels an alias to it adds. */
  private record Anchored(@Nullable Object value, long size, int height) {}

  private final String text;
  private final Parser parser;
  private final Limits limits;
  private final boolean locates;
  private final Map<Anchor, Anchored> anchors = new HashMap<>();
  private Map<String, Integer> lines = new HashMap<>();
  private Optional<Mark> position = Optional.empty();
  private long size;
  private long expanded;
  private int deepest;

  private YamlReader(String text, Limits limits, boolean locates) {
    this.text = text;
    this.parser = parser(text);
    this.limits = limits;
    this.locates = locates;
  }

  static Parser parser(String text) {
    // With a smaller buffer the parser takes quadratic time on long scalars.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 2)
            .build();
    return new ParserImpl(settings, new StreamReader(settings, text));
  }

  /**
   * Reads the documents that are not empty, with the spellings of numbers. A text with none gives
   * one whose value is null.
   *
   * @param locates whether to note the line of every part, and not only of each document
   */
  static List<Document> readAll(String text, Limits limits, boolean locates) {
    var reader = new YamlReader(YamlTabs.asSpaces(text), limits, locates);
    List<Document> documents = new ArrayList<>();
    for (Event event = reader.next();
        event.getEventId() != Event.ID.StreamEnd;
        event = reader.next()) {
      boolean empty =
          event instanceof ScalarEvent scalar && scalar.isPlain() && scalar.getValue().isEmpty();
      if (event instanceof NodeEvent && !empty) {
        documents.add(reader.document(event));
      }
    }
    return documents.isEmpty() ? List.of(new Document(null, Map.of())) : documents;
  }

  /** Reads the text's only document. */
  static Document readOne(String text, Limits limits, boolean locates) {
    List<Document> documents = readAll(text, limits, locates);
    if (documents.size() > 1) {
      throw new MalformedException(
          "YAML", "a second document starts here", documents.get(1).line(""), 1);
    }
    Document only = documents.get(0);
    return new Document(only.value() == null ? null : Views.allPlain(only.value()), only.lines());
  }

  private Document document(Event start) {
    anchors.clear();
    lines = new HashMap<>();
    note("", start);
    return new Document(node(start, "", 0), lines);
  }

  private Event next() {
    try {
      Event event = parser.next();
      position = event.getEndMark();
      return event;
    } catch (RuntimeException e) {
      // The scanner lets JDK exceptions through too, as for an escape beyond Unicode.
      throw YamlErrors.translate(e, text, position);
    }
  }

  private @Nullable Object node(Event event, String pointer, int depth) {
    if (event instanceof AliasEvent alias) {
      return alias(alias, depth);
    }
    Optional<Anchor> anchor = ((NodeEvent) event).getAnchor();
    anchor.ifPresent(anchors::remove);
    long sizeBefore = size++;
    int deepestBefore = deepest;
    deepest = depth;
    Object value =
        event instanceof ScalarEvent scalar
            ? scalar(scalar)
            : collection((CollectionStartEvent) event, pointer, depth + 1);
    anchor.ifPresent(
        name -> anchors.put(name, new Anchored(value, size - sizeBefore, deepest - depth)));
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  private @Nullable Object alias(AliasEvent event, int depth) {
    Anchored anchored = anchors.get(event.getAlias());
    if (anchored == null) {
      throw malformed(event, "this alias names no anchor that ends before it");
    }
    size += anchored.size();
    expanded += anchored.size();
    limits.require(Limit.YAML_ALIAS_EXPANSION, expanded);
    reach(depth + anchored.height());
    return anchored.value();
  }

  private @Nullable Object scalar(ScalarEvent event) {
    String value = event.getValue();
    size += value.length() / CHARACTERS_PER_VALUE;
    return switch (tag(event.getTag())) {
      case "" -> event.isPlain() ? plain(value) : value;
      case "!", "str", "timestamp", "binary" -> value;
      case "int", "float" -> tagged(event, Number.class);
      case "bool" -> tagged(event, Boolean.class);
      case "null" -> null;
      default -> throw unknownTag(event);
    };
  }

  private @Nullable Object plain(String written) {
    Object value = YamlScalars.plain(written, limits);
    return value instanceof Number number ? Typed.Spelled.ifUnusual(number, written) : value;
  }

  private <T> T tagged(ScalarEvent event, Class<T> type) {
    Object value = YamlScalars.core(event.getValue(), limits);
    if (!type.isInstance(value)) {
      throw malformed(event, "the value does not fit its tag");
    }
    return type.cast(value);
  }

  private Object collection(CollectionStartEvent start, String pointer, int depth) {
    if (!Set.of("", "!", "map", "seq", "set", "omap").contains(tag(start.getTag()))) {
      throw unknownTag(start);
    }
    reach(depth);
    return start.getEventId() == Event.ID.MappingStart
        ? mapping(pointer, depth)
        : sequence(pointer, depth);
  }

  private List<@Nullable Object> sequence(String pointer, int depth) {
    List<@Nullable Object> list = new ArrayList<>();
    for (Event entry = next(); entry instanceof NodeEvent; entry = next()) {
      list.add(node(entry, child(pointer, Integer.toString(list.size()), entry), depth));
    }
    return list;
  }

  private Map<String, @Nullable Object> mapping(String pointer, int depth) {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    Set<String> written = new HashSet<>();
    for (Event event = next(); event instanceof NodeEvent; event = next()) {
      String key = key(event, depth);
      if (!written.add(key)) {
        throw malformed(event, "the key " + Texts.quote(key) + " appears twice");
      }
      Object value = node(next(), child(pointer, key, event), depth);
      if (key.equals("<<") && event instanceof ScalarEvent scalar && scalar.isPlain()) {
        merge(value, map, event);
      } else {
        map.put(key, value);
      }
    }
    return map;
  }

  private String key(Event event, int depth) {
    if (event instanceof ScalarEvent scalar) {
      if (scalar.getAnchor().isPresent()) {
        node(scalar, "", depth);
      } else {
        size += scalar.getValue().length() / CHARACTERS_PER_VALUE;
      }
      return scalar.getValue();
    }
    if (event instanceof AliasEvent alias && alias(alias, depth) instanceof String name) {
      return name;
    }
    throw malformed(event, "a key must be a text; a value that starts with {{ needs quotes");
  }

  /** The object's own keys win over merged ones, and earlier merged ones over later. */
  private static void merge(
      @Nullable Object source, Map<String, @Nullable Object> target, Event event) {
    List<?> sources = source instanceof List<?> list ? list : Collections.singletonList(source);
    for (Object each : sources) {
      if (!(each instanceof Map<?, ?> map)) {
        throw malformed(event, "only objects can be merged");
      }
      map.forEach(
          (key, value) -> {
            if (!target.containsKey((String) key)) {
              target.put((String) key, value);
            }
          });
    }
  }

  private void reach(int depth) {
    limits.require(Limit.NESTING, depth);
    deepest = Math.max(deepest, depth);
  }

  private String child(String pointer, String key, Event event) {
    if (!locates) {
      return pointer;
    }
    String child = Pointers.append(pointer, key);
    note(child, event);
    return child;
  }

  private void note(String pointer, Event event) {
    lines.putIfAbsent(pointer, event.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }

  private static String tag(Optional<String> tag) {
    return tag.map(name -> name.replace(STANDARD_TAG, "")).orElse("");
  }

  private static MalformedException unknownTag(Event event) {
    return malformed(event, "this tag is unknown; a text that starts with ! needs quotes");
  }

  private static MalformedException malformed(Event event, String reason) {
    return YamlErrors.at(event.getStartMark(), reason);
  }
}
