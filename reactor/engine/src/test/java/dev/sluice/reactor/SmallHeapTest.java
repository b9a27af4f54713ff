package dev.sluice.reactor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Result;
import dev.sluice.Schemas;
import dev.sluice.Violation;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** Small documents that could take far more heap than their size suggests. */
class SmallHeapTest {
  private static final String ROWS =
      "{type: object, keys: {big: {type: any}, rows: {type: array, entries: {type: object, keys: {v: %s}}}}}";

  @Test
  void whatMultipliesADocumentEndsInTheHeapThatTheManualStates() throws IOException {
    assertThat(FreshJvm.run(Multiplying.class, List.of("-Xmx256m")).lines())
        .containsSubsequence(
            "joined default: limit, cut short",
            "text for each row: limit, cut short",
            "copied default: limit, cut short",
            "long keys: type, cut short",
            "ever new values: limit, cut short",
            "list for each row: valid",
            "templates: valid",
            "shared text: valid",
            "shared address: valid",
            "many small trees: valid",
            "pairs of ranges: limit, cut short");
  }

  @Test
  void idsUnderFoundInTakeNoMoreThanThirtyTimesTheirSize() throws IOException {
    assertThat(FreshJvm.run(Ids.class, List.of("-Xmx57m")).lines())
        .contains("1988891 bytes: valid");
  }

  static final class Multiplying {
    private Multiplying() {}

    public static void main(String[] arguments) {
      String rows = ",\"rows\":" + list(70_000, at -> "{\"w\":" + at + "}") + "}";
      String text = "{\"big\":\"" + "x".repeat(200_000) + "\"" + rows;
      String key = "{\"" + "k".repeat(40_000) + "\":";
      print("joined default", ROWS.formatted("{type: string, default: 'x<<</big>>>'}"), text);
      print(
          "text for each row",
          ROWS.formatted("{type: string, default: '<<<w>>><<</big>>>'}"),
          text);
      print(
          "copied default",
          ROWS.formatted("{type: array, default: <<</big>>>, entries: {type: float}}"),
          "{\"big\":" + list(30_000, Integer::toString) + rows);
      print(
          "long keys",
          "{type: ref, ref: n, definitions: {n: {type: object, entries: {type: ref, ref: n}}}}",
          key.repeat(100)
              + IntStream.range(0, 2_000)
                  .mapToObj(at -> "\"k" + at + "\":0")
                  .collect(joining(",", "{", "}"))
              + "}".repeat(100));
      String turning = "{type: array, reverse: true, entries: {type: ref, ref: n}}";
      print(
          "ever new values",
          "{type: ref, ref: n, definitions: {n: {type: and, and: [%s, %s, %s]}}}"
              .formatted(turning, turning, turning),
          "[[],".repeat(60) + "[[],[[]]]" + "]".repeat(60) + " ".repeat(100_000));
      print(
          "list for each row",
          ROWS.formatted("{type: string, deny: [<<</big>>>, <<<w>>>]}"),
          "{\"big\":"
              + list(500, at -> "\"id" + at + "\"")
              + ",\"rows\":"
              + list(8_000, at -> "{\"w\":\"a" + at + "\",\"v\":\"b\"}")
              + "}");
      print(
          "templates", "{type: array, entries: {type: handlebars}}", list(80_000, at -> "\"Hi\""));
      print(
          "shared text",
          ROWS.formatted("{type: string, default: <<</big>>>}"),
          "{\"big\":\"" + "x".repeat(2_000) + "\",\"rows\":" + list(4_000, at -> "{}") + "}");
      print(
          "shared address",
          ROWS.formatted("{type: object, default: <<</big>>>}"),
          "{\"big\":"
              + IntStream.range(0, 8)
                  .mapToObj(at -> "\"field" + at + "\":\"some words\"")
                  .collect(joining(",", "{", "}"))
              + ",\"rows\":"
              + list(380_000, at -> "{\"w\":" + at + "}")
              + "}");
      print(
          "many small trees",
          """
          {$schema: 'https://json-schema.org/draft/2020-12/schema', anyOf: [
            {type: array, items: {$ref: '#'}, maxItems: 0}, {type: array, items: {$ref: '#'}}, {type: integer}]}
          """,
          list(490_000, at -> "[[[[1]]]]"));
      print(
          "pairs of ranges",
          "{type: object, keys: {a: {type: any}, d: {type: any}, rows: {type: array, entries: {type: ipaddr, allow: <<</a>>>, deny: <<</d>>>}}}}",
          "{\"a\":%s,\"d\":%s,\"rows\":%s}"
              .formatted(
                  list(2_000, at -> "\"10.0.0.1\""),
                  list(2_000, at -> at < 1_999 ? "\"9.0.0.1\"" : "\"10.0.0.0/8\""),
                  list(2_000, at -> "\"8.0.0.1\"")));
    }
  }

  static final class Ids {
    private Ids() {}

    public static void main(String[] arguments) {
      String ids = list(300_000, Integer::toString);
      print(ids.length() + " bytes", "{type: array, entries: {type: integer, foundIn: ids}}", ids);
    }
  }

  private static String list(int size, IntFunction<String> entry) {
    return IntStream.range(0, size).mapToObj(entry).collect(joining(",", "[", "]"));
  }

  private static void print(String name, String schema, String json) {
    Result result =
        Sluice.builder()
            .lookup("ids", Flux::fromIterable)
            .build()
            .compile(Schemas.parse(schema))
            .applyJson(json.getBytes(UTF_8))
            .block();
    String verdict = result.violations().stream().findFirst().map(Violation::code).orElse("valid");
    System.out.println(name + ": " + verdict + (result.isCutShort() ? ", cut short" : ""));
  }
}
