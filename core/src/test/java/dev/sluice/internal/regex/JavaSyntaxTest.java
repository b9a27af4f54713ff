package dev.sluice.internal.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sluice.Limits;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JavaSyntaxTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          \\Qa.b\\E+             ; a.bb     ; axb
          \\Aa\\z                ; a        ; 'a\n'
          (?m)\\Aa\\z            ; a        ; 'b\na'
          a\\Z                   ; 'a\n'    ; ab
          ^\\p{Alpha}\\P{Digit}$ ; a-       ; é-
          ^[\\p{Punct}\\h-x]+$   ; '[ -x'   ; a
          ^\\pL\\-\\p{IsGreek}]$ ; é-α]     ; é-a]
          (?i)^ab$               ; AB       ; ac
          '(?x) a b # note'      ; ab       ; a b
          ^[]a]$                 ; ]        ; b
          ^[😀]\\x{1F600}$       ; 😀😀     ; 😀
          ^\\0101\\e?\\R$        ; 'A\r\n'  ; A
          ^(a)\\1\\Q1\\E$        ; aa1      ; 'a\t'
          """)
  void keepsTheMeaningOfJavaSyntax(String java, String matching, String other) {
    var pattern = Pattern.compile(java);
    Regex regex = Regex.of(pattern, Limits.defaults());
    assertThat(regex.test(matching)).isEqualTo(pattern.matcher(matching).find()).isTrue();
    assertThat(regex.test(other)).isEqualTo(pattern.matcher(other).find()).isFalse();
  }

  @Test
  void carriesFlagsOver() {
    int flags = Pattern.CASE_INSENSITIVE | Pattern.MULTILINE | Pattern.DOTALL;
    assertThat(Regex.textOf(Pattern.compile("^\\d\\.", flags))).isEqualTo("/^\\d\\./ims");
    assertThat(Regex.textOf(Pattern.compile("a.", Pattern.LITERAL))).isEqualTo("/a\\./");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a++",
        "(?>a)",
        "a(?i)b",
        "(?i:a)",
        "[a[b]]",
        "[a-z&&b]",
        "\\Ga",
        "\\X",
        "(?U)\\w",
        "\\p{InGreek}",
        "\\p{javaDigit}",
        "[\\P{Alpha}]",
        "(a)\\2"
      })
  void refusesTheRest(String java) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Regex.textOf(Pattern.compile(java)))
        .withMessageContaining("no equal");
  }
}
