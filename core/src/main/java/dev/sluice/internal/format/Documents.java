package dev.sluice.internal.format;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Views;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;

/**
 * Reads whole texts into plain values, with numbers as {@link JsonReader} gives them. Reading
 * throws only {@link MalformedException} or {@link dev.sluice.LimitException}.
 */
public final class Documents {
  /**
   * Matches the start of a text that is clearly JSON. YAML's flow style also starts with a brace,
   * but rarely continues with a quoted key or a C-style comment.
   */
  private static final Pattern EVIDENT_JSON =
      Pattern.compile("(?:\\s*+/[/*].*+){0,50}+[\\s\\[]*+\\{\\s*+[\"/]");

  private static final Pattern TOML_TABLE = Pattern.compile("\\[\\[?+[\\w.\" -]++]]?+");
  private static final Pattern ASSIGNMENT = Pattern.compile("[\\w.\"\\[\\]-]++\\s*+=");

  private static final JsonFactory UNBOUNDED_JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private Documents() {}

  public static @Nullable Object read(String text, Format format, Limits limits) {
    String body = body(text, limits);
    return switch (format) {
      case JSON -> JsonReader.parse(body, limits);
      case YAML -> YamlReader.readOne(body, limits, false).value();
      case XML -> XmlReader.read(body, limits, true);
      case CSV -> CsvTable.readAll(body);
      case TOML -> Views.allPlain(TomlReader.read(body, limits));
      case PROPERTIES -> PropertiesReader.read(body, limits);
    };
  }

  /**
   * Detects and reads JSON, XML, TOML, properties or YAML. CSV is never detected, because any text
   * would qualify.
   */
  public static @Nullable Object readAuto(String text, Limits limits) {
    String body = body(text, limits);
    return read(body, detect(body, limits), limits);
  }

  /** Reads JSON or YAML, whichever it is, and notes where each part stands. */
  public static Document readLocated(String text, Limits limits) {
    String body = body(text, limits);
    if (isJson(body, limits)) {
      return new Document(JsonReader.parse(body, limits), jsonLines(body));
    }
    return YamlReader.readOne(body, limits, true);
  }

  /**
   * Reads each document of a text, of which there is at least one. Numbers may be {@link Typed},
   * with their spellings.
   *
   * @param locates whether to note the line of every part, and not only of each document
   */
  public static List<Document> readAll(String text, Format format, Limits limits, boolean locates) {
    return switch (format) {
      case YAML -> YamlReader.readAll(body(text, limits), limits, locates);
      case TOML -> List.of(new Document(TomlReader.read(body(text, limits), limits), Map.of()));
      default -> List.of(new Document(read(text, format, limits), Map.of()));
    };
  }

  /** Reads XML without the attributes of its root. */
  public static @Nullable Object readXmlContent(String text, Limits limits) {
    return XmlReader.read(body(text, limits), limits, false);
  }

  /** Loads all that reading the format needs, so that a later read opens no file of the JDK. */
  public static void warmUp(Format format) {
    List<String> samples =
        switch (format) {
          case JSON -> List.of("{\"a\":[1,2.5e0]}", "{");
          case YAML -> List.of("a: &x [1, 2.5, 'b']\nc: *x", "[");
          case XML -> List.of("<?xml version=\"1.0\"?><a b=\"c\"><d>&amp;</d></a>", "<a><b></a>");
          case CSV -> List.of("a,b\n1,\"2\"", "a,a");
          case TOML -> List.of("a = [1, 2.5, 2024-03-13]\n[b]", "[");
          case PROPERTIES -> List.of("a.b=c", "a=\\u");
        };
    read(samples.get(0), format, Limits.defaults());
    // Error messages come from resource bundles.
    parses(samples.get(1), format, Limits.defaults());
  }

  private static Format detect(String text, Limits limits) {
    List<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(2)
            .toList();
    if (lines.isEmpty()) {
      return Format.YAML;
    }
    String first = lines.get(0);
    if (first.startsWith("<") && !first.startsWith("<<")) {
      return Format.XML;
    }
    if (isJson(text, limits)) {
      return Format.JSON;
    }
    if (lines.size() > 1 && TOML_TABLE.matcher(first).matches()) {
      return Format.TOML;
    }
    if (ASSIGNMENT.matcher(first).lookingAt()) {
      return parses(text, Format.TOML, limits) ? Format.TOML : Format.PROPERTIES;
    }
    return Format.YAML;
  }

  private static boolean isJson(String text, Limits limits) {
    int start = Texts.indexOfNonSpace(text);
    return EVIDENT_JSON.matcher(text).lookingAt()
        || (start < text.length()
            && "{[\"".indexOf(text.charAt(start)) >= 0
            && parses(text, Format.JSON, limits));
  }

  private static boolean parses(String text, Format format, Limits limits) {
    try {
      read(text, format, limits);
      return true;
    } catch (MalformedException e) {
      return false;
    }
  }

  private static String body(String text, Limits limits) {
    limits.require(Limit.DOCUMENT_SIZE, text.length());
    return TextDecoder.withoutMark(text);
  }

  /** Takes JSON that is known to be well-formed and within the limits. */
  private static Map<String, Integer> jsonLines(String json) {
    Map<String, Integer> lines = new HashMap<>();
    try (JsonParser parser = UNBOUNDED_JSON.createParser(ObjectReadContext.empty(), json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        lines.putIfAbsent(
            parser.streamReadContext().pathAsPointer().toString(),
            parser.currentTokenLocation().getLineNr());
      }
    }
    return lines;
  }
}
