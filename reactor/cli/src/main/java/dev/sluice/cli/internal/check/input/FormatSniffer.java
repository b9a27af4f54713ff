package dev.sluice.cli.internal.check.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.format.CsvSniffer;
import dev.sluice.internal.format.CsvTable;
import dev.sluice.internal.format.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Detects an input's format from its first lines, if its name does not show it. */
final class FormatSniffer {
  private static final int MAX_HEAD = 1 << 14;
  private static final int MAX_LINES = 10;

  private static final Pattern JSON_START =
      Pattern.compile("[{\\[].*|\"(?:[^\"\\\\]++|\\\\.)*+\"|-?\\d[\\d.eE+-]*+|true|false|null");
  private static final Pattern EVENT_FIELD = Pattern.compile("(data|event|id|retry)?:.*");
  private static final Pattern EVENT_DATA = Pattern.compile("(?m)^data:.*\\R(?:data:|\\r?\\n|\\z)");
  private static final Pattern YAML_START = Pattern.compile("(---|%YAML|-|[^:=,;]++:)(\\s.*)?");
  private static final Pattern TOML_TABLE = Pattern.compile("\\[\\[?+[A-Za-z_][\\w.-]*+]]?+");
  private static final Pattern ASSIGNMENT = Pattern.compile("[\\w.-]++\\s*+=.*");
  private static final Pattern TOML_ASSIGNMENT =
      Pattern.compile(
          "[^=]++=\\s*+([\"'\\[{].*|(true|false|[-+\\d][\\w:+-]*+(\\.\\w++)?)\\s*+(#.*)?)");

  /** An opening bracket alone on the first line, with an indented line or an object after it. */
  private static final Pattern INDENTED =
      Pattern.compile("\\s*+(\\[ ?\\{?|\\{)[ \\t]*+\\R(?:[ \\t]++\\S|\\{.*,\\s*?\\R|\\{\\R)");

  private FormatSniffer() {}

  /**
   * Returns the first line of pretty-printed JSON, or else an empty text. It takes one read, and
   * leaves the stream where it was.
   */
  static String indentedOpening(InputStream in) throws IOException {
    in.mark(MAX_HEAD);
    byte[] head = new byte[MAX_HEAD];
    int length = Math.max(0, in.read(head));
    in.reset();
    Matcher start = INDENTED.matcher(decoded(head, length).replace("\uFEFF", ""));
    return start.lookingAt() ? start.group(1) : "";
  }

  private static String decoded(byte[] head, int length) {
    Encoding encoding = Encoding.detect(head, length);
    return new String(head, 0, length, encoding == null ? UTF_8 : encoding.charset());
  }

  /** Reads no more lines than it must, and leaves the stream where it was. */
  static Optional<InputFormat> sniff(InputStream in, List<String> keys) throws IOException {
    in.mark(MAX_HEAD);
    byte[] head = new byte[MAX_HEAD];
    int length = 0;
    String text = "";
    while (length < MAX_HEAD && !isEnough(text)) {
      int read = in.read(head, length, MAX_HEAD - length);
      if (read < 0) {
        break;
      }
      length += read;
      text = decoded(head, length);
    }
    in.reset();
    return classify(text.replace("\uFEFF", ""), keys);
  }

  private static boolean isEnough(String text) {
    String whole = text.substring(0, text.lastIndexOf('\n') + 1);
    List<String> lines = lines(whole);
    return lines.size() >= MAX_LINES
        || (!lines.isEmpty() && isJson(lines))
        || (isEvents(whole, lines) && (whole.endsWith("\n\n") || whole.endsWith("\n\r\n")));
  }

  private static Optional<InputFormat> classify(String text, List<String> keys) {
    List<String> lines = lines(text);
    if (text.isBlank()) {
      return Optional.of(InputFormat.NDJSON);
    }
    if (lines.isEmpty()) {
      return Optional.of(InputFormat.YAML);
    }
    String first = lines.get(0);
    InputFormat format = null;
    if (first.startsWith("<")) {
      format = InputFormat.XML;
    } else if (isJson(lines)) {
      format = InputFormat.JSON;
    } else if (isEvents(text, lines)) {
      format = InputFormat.SSE;
    } else if (text.lines().limit(MAX_LINES).anyMatch(line -> line.startsWith("{\""))) {
      format = InputFormat.JSON;
    } else if (YAML_START.matcher(first).matches()) {
      format = InputFormat.YAML;
    } else if (isTable(text, keys)) {
      format = InputFormat.CSV;
    } else if (TOML_TABLE.matcher(first).matches()) {
      format = InputFormat.TOML;
    } else if (ASSIGNMENT.matcher(first).matches()) {
      boolean typed =
          lines.stream()
              .filter(ASSIGNMENT.asMatchPredicate())
              .allMatch(TOML_ASSIGNMENT.asMatchPredicate());
      format = typed ? InputFormat.TOML : InputFormat.PROPERTIES;
    }
    return Optional.ofNullable(format);
  }

  private static boolean isJson(List<String> lines) {
    String first = lines.get(0);
    return first.startsWith("{")
        || first.matches("\\[(true|false|null)]")
        || (JSON_START.matcher(first).matches() && !TOML_TABLE.matcher(first).matches());
  }

  private static boolean isEvents(String text, List<String> lines) {
    return EVENT_DATA.matcher(text).find()
        && lines.stream().allMatch(EVENT_FIELD.asMatchPredicate());
  }

  private static boolean isTable(String text, List<String> keys) {
    try {
      CsvTable table = new CsvSniffer(keys).settle(text);
      return keys.isEmpty()
          ? table.columns().size() > 1
              && !ASSIGNMENT.matcher(lines(text).get(0)).matches()
              && table.looksLikeRows(text)
          : !Collections.disjoint(table.columns(), keys);
    } catch (MalformedException noTable) {
      return false;
    }
  }

  /** The first lines that are neither blank nor comments. */
  private static List<String> lines(String text) {
    return text.lines()
        .map(Texts::trim)
        .filter(line -> !line.isEmpty() && !line.startsWith("#"))
        .limit(MAX_LINES)
        .toList();
  }
}
