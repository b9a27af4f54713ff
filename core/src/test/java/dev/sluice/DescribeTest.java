package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DescribeTest {
  private static String describe(String yaml) {
    return parse(yaml).describe().strip();
  }

  private static String html(Schema schema) {
    return HtmlRenderer.builder().build().render(Parser.builder().build().parse(schema.describe()));
  }

  @Test
  void nestedSchemasBecomeNestedLists() {
    assertThat(
            describe(
                """
                title: Booking
                description: One stay at a hotel
                type: object
                allowedKeys: true
                keys:
                  from: {type: datetime, title: Arrival, part: date}
                  to: {type: datetime, min: <<<from>>>}
                  rooms:
                    type: array
                    minLength: 1
                    entries: {type: or, or: [{type: integer}, {type: ref, ref: suite}]}
                  note: {type: string, trim: yes, optional: true}
                definitions:
                  suite: {type: array, entries: {type: ref, ref: suite}}
                """))
        .isEqualTo(
            """
            # Booking

            One stay at a hotel. An object. Keys without a schema are not allowed. It has these keys:

            - `from`: **Arrival.** A date. Only the day is kept.
            - `to`: A date. It must not be before the value of the field `from`.
            - `rooms`: A list. It must have at least 1 entry. Each entry is:
              - One of several alternatives. The first of these that fits is taken:
                1. A whole number.
                2. A value that is defined elsewhere. It follows the definition `suite`.
            - `note`: A text. It is optional. Spaces at both ends are removed.

            ## Definition `suite`

            A list. Each entry is:

            - A value that is defined elsewhere. It follows the definition `suite`.""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '"',
      textBlock =
          """
          {type: string, minLength: '1'} ¦ It must have at least 1 character.
          {type: string, values: 'a, b'} ¦ It must be one of `a`, `b`.
          {type: string, values: [a]} ¦ It must be `a`.
          {type: string, upperCase: FIRST} ¦ Its first character is put in upper case.
          {type: string, optional: no} ¦ It is required.
          {type: float, min: 0, less: 1.5} ¦ It must be at least 0 and less than 1.5.
          {type: array, delimiter: ','} ¦ A text is split into entries at `,`.
          {type: float, round: floor} ¦ It is rounded down.
          {type: array, unique: reject} ¦ No entry may appear twice.
          {type: array, unique: true} ¦ Duplicates are removed.
          {type: array, filter: true} ¦ Empty entries are dropped.
          {type: array, default: [1, 2]} ¦ If it is missing or null, it defaults to `[1,2]`.
          {type: object, with: {a: [b, c], d: e}} ¦ These keys need others: `a` → (`b`, `c`), `d` → `e`.
          {type: object, exactlyOne: [a, b]} ¦ Of the keys `a`, `b`, exactly one must be given.
          {type: string, trim: <<<context://t>>>} ¦ Depending on the context entry `t`, spaces at both ends are removed.
          {type: string, crop: <<<context://n>>>} ¦ It is cut off after *x* characters, where *x* is the value of the context entry `n`.
          {type: integer, max: <<<env://MAX | 5>>>} ¦ It must be at most the value of the source `env://MAX`, or else `5`.
          {type: string, values: '<<<file://a#$yaml#codes>>>'} ¦ It must be one of the values of the source `file://a` (parsed as YAML) (at `codes`).
          {type: integer, foundIn: customers} ¦ It must be found in `customers`.
          """)
  void anOptionIsOneSentence(String yaml, String sentence) {
    assertThat(describe(yaml).split("\\. ", 2)[1]).isEqualTo(sentence);
  }

  @Test
  void anOptionThatIsOffSaysNothing() {
    assertThat(describe("{type: string, trim: false, lowerCase: no}")).isEqualTo("A text.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script>x</script>",
        "[a](javascript:b)",
        "![a](b)",
        "*a* _b_ ~~c~~",
        "`a` ``b``",
        "`",
        "a\n\n# b\n- c",
        "# a #",
        "- a",
        "1. a",
        "> a",
        "---",
        "&lt;",
        "a\\",
        "    a",
        "{} {value} $1",
        "<http://a.test>"
      })
  void usersTextsAddNoMarkup(String text) {
    Function<String, List<String>> tags =
        each -> {
          Schema inner = string().title(each).description(each).values(each, "z").message(each);
          Schema schema =
              object()
                  .title(each)
                  .description(each)
                  .key(each, inner)
                  .key("z", definition(each))
                  .define(each, inner);
          return Pattern.compile("<[^>]*>")
              .matcher(html(schema))
              .results()
              .map(tag -> tag.group())
              .toList();
        };
    assertThat(tags.apply(text)).isEqualTo(tags.apply("plain"));
  }

  @Test
  void usersTextsKeepTheirCharacters() {
    assertThat(html(string().description("*a* <b> `c`").startsWith("`x`")))
        .contains("*a* &lt;b&gt; `c`", "<code>`x`</code>");
    assertThat(string().startsWith(" ").endsWith("a\u202eb").describe())
        .contains("`\" \"`", "`a\\u202eb`");
  }

  @Test
  void aSecretSchemaShowsNoValues() {
    Schema hidden =
        string()
            .minLength(4)
            .defaultValue("hunter2")
            .values("hunter2")
            .match("hunter")
            .deny("hunter3")
            .endsWith(ref("context://end").orElse("hunter2"));
    for (Schema schema :
        List.of(
            and(hidden).secret(),
            object().key("a", hidden).secret(ref("context://s")),
            object()
                .define("d", hidden)
                .key("a", definition("d"))
                .key("b", definition("d").secret()))) {
      assertThat(schema.describe())
          .contains("at least 4 characters", "*(secret)*")
          .doesNotContain("hunter");
      for (JsonSchema.Side side : JsonSchema.Side.values()) {
        assertThat(schema.toJsonSchema(side).toJson())
            .contains("minLength")
            .doesNotContain("hunter");
        assertThat(schema.toJsonSchema(side).gaps())
            .map(JsonSchema.Gap::option)
            .contains("values", "match");
      }
    }
  }

  @Test
  void urlsShowNoCredentials() {
    String address = "https://me:hunter2@a.test/x?token=hunter2";
    Schema schema =
        object()
            .key(
                "a",
                url().toAbsoluteBase(address).defaultValue(address).description("See " + address))
            .key("b", string().values(address))
            .key("c", string().values(ref(address)));
    assertThat(schema.describe()).contains("`https://a.test/x?…`").doesNotContain("hunter2");
    assertThat(schema.toJsonSchema(JsonSchema.Side.INPUT).toJson()).doesNotContain("hunter2");
  }

  @Test
  void aMistakeIsRefusedAsInCompiling() {
    assertThatThrownBy(string().minLength(3).maxLength(1)::describe)
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("maxLength");
  }
}
