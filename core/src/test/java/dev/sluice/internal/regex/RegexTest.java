package dev.sluice.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sluice.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexTest {
  static Regex regex(String text) {
    return Regex.parse(text, Limits.defaults());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          b                       ; abc       ; true
          ^a$                     ; 'a\n'     ; false
          /^b$/m                  ; 'a\rb\nc' ; true
          a.b                     ; 'a\rb'    ; false
          /a.b/s                  ; 'a\rb'    ; true
          a[^]b                   ; 'a\nb'    ; true
          []                      ; a         ; false
          ^\\s$                   ; '\u00a0'  ; true
          \\w                     ; é         ; false
          a\\b                    ; aé        ; true
          ^.$                     ; 😀        ; false
          /^.$/u                  ; 😀        ; true
          /^\\u{1F600}$/u         ; 😀        ; true
          /^\\uD83D\\uDE00{2}$/u  ; 😀😀      ; true
          /^\\p{Lu}\\p{Letter}$/u ; Éß        ; true
          /\\P{Script=Greek}/u    ; αβ        ; false
          /\\p{Alphabetic}/u      ; 1         ; false
          ^\\p{L}$                ; p{L}      ; true
          /é/i                    ; É         ; true
          /[^é]/i                 ; É         ; false
          /s/i                    ; ſ         ; false
          /s/iu                   ; ſ         ; true
          ^a{,2}]\\8\\101[\\d-x]$ ; a{,2}]8A- ; true
          ^(?=.*\\d)(?!.*x)       ; ab1       ; true
          (?<=^a+)b               ; aaab      ; true
          (?<!a)b                 ; ab        ; false
          /^(?<q>.)\\k<q>\\1$/i   ; aAa       ; true
          ^(?:(a)|b)\\1$          ; b         ; true
          """)
  void testsAsJavaScriptDoes(String pattern, String text, boolean matches) {
    assertThat(regex(pattern).test(text)).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a                ; banana ; -              ; b-nana
          /a/g             ; banana ; [$&]           ; b[a]n[a]n[a]
          /x*/g            ; ab     ; -              ; -a-b-
          (a)(?<n>b)       ; ab     ; $2$1$<n>$<m>$$ ; bab$
          (a)              ; a      ; $10$2$0\\$     ; a0$2$0\\$
          b                ; abc    ; $'$`           ; acac
          (?:(a)|(b))+     ; ab     ; <$1|$2>        ; <|b>
          (?:|a)*          ; aa     ; -              ; -
          (?<=(\\d+)(\\d+))x ; 1053x ; $1.$2         ; 10531.053
          """)
  void replaces(String pattern, String text, String replacement, String expected) {
    assertThat(regex(pattern).replace(text, replacement)).isEqualTo(expected);
  }

  @Test
  void splits() {
    assertThat(regex(", *").split(",a, b,,")).containsExactly("", "a", "b", "", "");
    assertThat(regex("([+-])").split("1+2")).containsExactly("1", "+", "2");
    assertThat(regex("/(?:)/u").split("a😀")).containsExactly("a", "😀");
    assertThat(regex(",").split("")).containsExactly("");
    assertThat(regex(",?").split("")).isEmpty();
  }

  @Test
  void listsMatchesOrGroups() {
    assertThat(regex("/(\\d)\\d/g").match("12 34")).containsExactly("12", "34");
    assertThat(regex("(\\d)(x)?(\\d)").match("12 34")).containsExactly("1", "", "2");
    assertThat(regex("\\d+").match("12 34")).containsExactly("12");
    assertThat(regex("x").match("12")).isEmpty();
  }

  @Test
  void isKnownByItsTextForm() {
    assertThat(regex("/a/ig")).hasToString("/a/gi").isEqualTo(regex("/a/gi"));
    assertThat(regex("a")).hasSameHashCodeAs(regex("/a/")).isNotEqualTo(regex("/a/i"));
    assertThat(regex("/usr/bin").body()).isEqualTo("/usr/bin");
    assertThat(Regex.isDelimited("//")).isFalse();
    assertThat(regex(Regex.literal("/a.(/").toString()).match("/ab(/ /a.(/"))
        .containsExactly("/a.(/");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          a(b            ; a closing ) is missing at character 3
          a)             ; closes no group
          [a             ; a closing ] is missing
          a**            ; nothing to repeat
          [z-a]          ; out of order
          a{2,1}         ; out of order
          a\\            ; ends too early
          (?i)a          ; not supported
          (?<a>.)(?<a>.) ; same name
          (?<a>.)\\k<b>  ; no group has this name
          /\\-/u         ; escape is not valid
          /\\p{Nope}/u   ; not supported
          /a/gg          ; flag is repeated
          """)
  void saysWhatIsWrong(String pattern, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regex(pattern))
        .withMessageContaining(reason);
  }
}
