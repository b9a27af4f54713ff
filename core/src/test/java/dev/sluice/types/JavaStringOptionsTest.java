package dev.sluice.types;

import static dev.sluice.Schemas.*;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.JsonSchema;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.regex.JavaPattern;
import dev.sluice.internal.regex.Regex;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class JavaStringOptionsTest {
  @Test
  void asJavaCountsUtf16Units() {
    Checks.of(string().asJava().minLength(2).maxLength(2))
        .keeps("😀")
        .rejects("a😀", "too_long")
        .rejects("a", "too_short");
    assertThat(
            string()
                .asJava()
                .strict()
                .allowControls()
                .maxLength(2)
                .toJsonSchema(JsonSchema.Side.INPUT)
                .gaps())
        .map(JsonSchema.Gap::option)
        .containsExactly("asJava");
  }

  @Test
  void asJavaTakesAScalarAsItWasSpelled() {
    Checker checker = Checker.of(array().item(or(string().asJava())));
    for (String spelled :
        List.of(
            "10.50",
            "1e3",
            "1E+3",
            "1.0",
            "-0.0",
            "0.5",
            "7",
            "true",
            "0.0000001",
            "1e+21",
            "1.2345678901234567891e-7",
            "123456789012345678901234567890")) {
      assertThat(checker.checkJson(("[" + spelled + "]").getBytes(UTF_8)).value())
          .isEqualTo(List.of(spelled));
    }
    assertThat(checker.check(List.of(new BigDecimal("10.50"))).value()).isEqualTo(List.of("10.50"));
    Checks.of(string().asJava()).rejects("[1]", "type");
    Checks.of(string().asJava().strict()).rejects("1", "type");
    Checks.of(string().asJava().raw()).keeps("1");
  }

  @Test
  void theExportOfNotBlankAgreesOnEveryCharacter() {
    Schema schema = string().allowControls().notBlank();
    Checker checker = Checker.of(schema);
    Regex exported = exported(schema);
    for (int c = 0; c <= 0xFFFF; c++) {
      String text = Character.toString(c);
      assertThat(exported.test(text)).isEqualTo(checker.check(text).isValid());
    }
    Checks.of(schema).says("''", "must not be blank");
  }

  @Test
  void everyPatternMustMatchTheWholeText() {
    Checks.of(
            string()
                .title("Code")
                .javaPattern("(?i)[a-z]++")
                .javaPattern(".{2}", Map.of("en", "{title} is not {pattern}"))
                .messages("pattern", "other"))
        .keeps("aB")
        .says("ab1", "other", "Code is not .{2}");
    Checks.of(string().javaPattern("/a/")).keeps("/a/").says("a", "must match /a/");
    for (String argument : List.of("'('", "{message: a}", "{regexp: a, flags: i}", "[[a]]")) {
      assertThat(Checks.mistakes("{type: string, javaPattern: " + argument + "}")).hasSize(1);
    }
  }

  @Test
  void aTextThatIsTooMuchWorkIsPastALimit() {
    Checks.of(not(string().javaPattern("(.*a){20}"))).rejects("a".repeat(60) + "!", "limit");
    Checks.of(string().javaPattern("(?i)(a|bc)*")).rejects("abc".repeat(200_000), "limit");
  }

  @Test
  void onlyPlainPatternsAreExported() {
    assertThat(exported(string().javaPattern("[A-Z]{2}-\\d+|x")).body())
        .isEqualTo("^(?:[A-Z]{2}-\\d+|x)$");
    for (String pattern :
        List.of(
            "(?i)a", "a++", "\\p{L}", "[a&&b]", "[a[b]]", "\\bA", "(a)\\1", "a$\\n", "\\Qa\\E")) {
      JsonSchema export =
          string().allowControls().javaPattern(pattern).toJsonSchema(JsonSchema.Side.INPUT);
      assertThat(export.document()).doesNotContainKey("pattern");
      assertThat(export.gaps()).map(JsonSchema.Gap::option).containsExactly("javaPattern");
    }
  }

  @Test
  void anExportedPatternTakesTheSameTexts() {
    String[] tokens =
        "a b - - & . ^ $ | * + ? {2} {0,1} ( ( ) ) (?: (?= (?! [ [ [^ ] ] ] } \\s \\S \\w \\D \\- \\& \\. \\n \\x61 😀"
            .split(" ");
    String[] characters = {
      "a", "a", "b", "-", "&", ".", "^", "1", " ", "\n", "\u0085", "\u00a0", "😀"
    };
    var random = new Random(1);
    int compared = 0;
    for (int i = 0; i < 60_000; i++) {
      String source = some(tokens, 7, random);
      String portable = portable(source);
      if (portable != null) {
        Regex theirs = Regex.parse("/" + portable + "/u", Limits.defaults());
        Pattern java = Pattern.compile(source);
        for (int j = 0; j < 20; j++) {
          String text = some(characters, 3, random);
          assertThat(theirs.test(text))
              .as("%s on %s", source, text)
              .isEqualTo(java.matcher(text).matches());
        }
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(5_000);
  }

  private static String portable(String source) {
    try {
      return new JavaPattern(source).portable();
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static String some(String[] parts, int most, Random random) {
    return random
        .ints(random.nextInt(most + 1), 0, parts.length)
        .mapToObj(i -> parts[i])
        .collect(joining());
  }

  private static Regex exported(Schema schema) {
    return Regex.parse(
        "/" + schema.toJsonSchema(JsonSchema.Side.INPUT).document().get("pattern") + "/u",
        Limits.defaults());
  }
}
