package dev.sluice;

import static dev.sluice.Schemas.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
  private static Violation first(Checker.Builder builder, Schema schema, Object value) {
    return builder.compile(schema).check(value).violations().get(0);
  }

  private static Violation first(Schema schema, Object value) {
    return first(Checker.builder(), schema, value);
  }

  @ParameterizedTest
  @CsvSource({
    "en, 0, must have at most 0 entries",
    "en, 1, must have at most 1 entry",
    "de-AT, 1, darf höchstens 1 Eintrag haben",
    "de, 2, darf höchstens 2 Einträge haben",
    "fr, 0, doit avoir au plus 0 élément",
    "fr, 2, doit avoir au plus 2 éléments",
    "es, 0, debe tener como máximo 0 elementos",
    "es, 1, debe tener como máximo 1 elemento",
    "pt-BR, 1, deve ter no máximo 1 item",
    "pt, 2, deve ter no máximo 2 itens",
    "zh-CN, 2, 最多只能有 2 项",
    "fi, 1, must have at most 1 entry"
  })
  void pluralsFollowTheLanguage(String tag, int max, String message) {
    assertThat(first(array().max(max), List.of(1, 2, 3)).message(Locale.forLanguageTag(tag)))
        .isEqualTo(message);
  }

  @Test
  void pluralsFollowTheTemplateThatWasFound() {
    Violation french = first(Checker.builder().language(Locale.FRENCH), array().max(0), List.of(1));
    assertThat(french.message(Locale.ITALIAN)).isEqualTo("doit avoir au plus 0 élément");

    Type<Object> type =
        Type.of(
            "none",
            "",
            (input, arguments) -> Rejection.of("none").with("n", 0).saying("{n} {n|word|words}"),
            List.of());
    assertThat(first(loader().with(type).parse("type: none"), "a").message(Locale.FRENCH))
        .isEqualTo("0 words");
  }

  @Test
  void aCodeReplacesTheVariantsThatHaveItsParameters() {
    var own =
        Checker.builder()
            .messages(
                Locale.ENGLISH, Map.of("too_small", "below {min}", "pattern", "unlike {pattern}"));
    assertThat(first(own, integer().greater(3), 1).message()).isEqualTo("below 3");
    assertThat(first(own, integer().greater(3), 1).parameters())
        .isEqualTo(Map.of("min", 3L, "exclusive", true));
    assertThat(first(own, string().match("a"), "b").message()).isEqualTo("unlike /a/");
    assertThat(first(own, string().startsWith("a"), "b").message())
        .isEqualTo("must start with \"a\"");
    assertThat(first(own, integer().min(3).secret(), 1).message())
        .isEqualTo("is not an accepted value");
  }

  @Test
  void aLanguageCanBeAdded() {
    var own =
        Checker.builder()
            .messages(
                Locale.ITALIAN,
                Map.of("too_short.string", "deve avere almeno {min} {min|carattere|caratteri}"));
    assertThat(first(own, string().minLength(2), "a").message(Locale.ITALY))
        .isEqualTo("deve avere almeno 2 caratteri");
    assertThat(first(own, string(), 1).message(Locale.ITALY)).isEqualTo("must be a text");
  }

  @Test
  void reasonsOfAlternativesAreTranslatedToo() {
    assertThat(first(or(integer(), bool()), "x").message(Locale.GERMAN))
        .isEqualTo(
            "muss zu einer der Alternativen passen: (1) muss eine ganze Zahl sein; (2) muss true oder false sein");
  }

  @Test
  void dataThatAReferenceBringsInIsBounded() {
    String huge = "x".repeat(100_000);
    for (Schema schema :
        List.of(
            string().startsWith(ref("a")),
            any().allow(ref("a")),
            any().allow(ref("b")),
            integer().message(ref("a")))) {
      Schema object = object().key("a", string()).key("b", any()).key("c", schema);
      Violation violation = first(object, Map.of("a", huge, "b", Map.of("k", huge), "c", "y"));
      assertThat(violation.message()).hasSizeLessThan(1_100);
      assertThat(violation.parameters().toString()).hasSizeLessThan(1_100);
    }
  }

  @Test
  void aMessageCannotQuoteASecretField() {
    Schema schema =
        object().key("token", string().secret()).key("n", integer().message(ref("token")));
    assertThat(first(schema, Map.of("token", "hunter2", "n", "x")).message())
        .isEqualTo("must be a whole number");
  }

  @Test
  void anEmptyListIsShownAsOne() {
    assertThat(
            first(
                    object().key("a", array()).key("b", any().allow(ref("a"))),
                    Map.of("a", List.of(), "b", 1))
                .message())
        .isEqualTo("must be one of []");
  }
}
