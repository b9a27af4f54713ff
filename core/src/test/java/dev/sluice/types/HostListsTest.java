package dev.sluice.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Schemas;
import java.net.IDN;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which hosts there can be, and how lists name them. */
class HostListsTest {
  @ParameterizedTest
  @ValueSource(strings = {"spam.example", "SPAM.example.", "@spam.example", "*@spam.example"})
  void aDomainStandsForItsAddresses(String entry) {
    Checks.of("{type: email, deny: ['" + entry + "']}")
        .rejects("a@Spam.example", "denied")
        .keeps("a@sub.spam.example", "a@nospam.example", "spam.example@b.test");
  }

  @Test
  void aStarStandsForAllBelowADomain() {
    Checks.of("{type: email, allow: ['*.bücher.example', boss@b.test]}")
        .keeps("a@x.y.xn--bcher-kva.example", "a@x.Bücher.example", "boss@B.test")
        .rejects("a@bücher.example", "not_allowed")
        .rejects("other@b.test", "not_allowed");
    Checks.of("{type: hostname, deny: ['*.spam.example', '*.test']}")
        .rejects("a.b.SPAM.example.", "denied")
        .rejects("a.test", "denied")
        .keeps("spam.example", "a.nospam.example");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "example.com”",
        "«example.com»",
        "example.com©",
        "a™.example",
        "☃.example",
        "a…b.example",
        "xn--n3h.example",
        "xn--zz.example",
        "xn--a.example",
        "a.XN--99999999999a",
        "xn--example-.org",
        "ｘｎ－－ｚｚ.example"
      })
  void symbolsAndBrokenPunycodeMakeNoHost(String host) {
    Checks.of("{type: hostname}").rejects("'" + host + "'", "format");
    Checks.of("{type: email}").rejects("'a@" + host + "'", "format");
    Checks.of("{type: url}").rejects("'https://" + host + "/a'", "format");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xn--fa-hia.example",
        "XN--P1AI",
        "r3--a.example",
        "col·legi.cat",
        "भारत.example",
        "例え.テスト",
        "xn--mgba3gch31f060k.com"
      })
  void lettersOfAnyScriptDo(String host) {
    Checks.of("{type: hostname}").keeps(host);
    Checks.of("{type: email}").keeps("a@" + host);
  }

  @Test
  void whatTheJdkEncodesFromLettersIsAHost() {
    int[] letters = "abz09-äéñжщλあ語한𠮷".codePoints().toArray();
    var random = new Random(1);
    Checker checker = Checker.of(Schemas.hostname());
    for (int i = 0; i < 2_000; i++) {
      int[] label =
          random.ints(1 + random.nextInt(10), 0, letters.length).map(at -> letters[at]).toArray();
      String name = "a" + new String(label, 0, label.length) + "ü";
      assertThat(checker.check(IDN.toASCII(name)).isValid()).as(name).isTrue();
      assertThat(checker.check(IDN.toASCII(name + "☃")).isValid()).as(name).isFalse();
    }
  }

  @Test
  void aListOfHostsMayStillNameOneWithASymbol() {
    Checks.of("{type: url, hostsDenied: [xn--n3h.example]}").keeps("https://a.test/");
  }

  @ParameterizedTest
  @CsvSource({"Straße.de, xn--strae-oqa.de, strasse.de", "βόλος.com, xn--nxasmm1c.com, βόλοσ.com"})
  void allowGoesByIdna2008AndDenyByBothStandards(String written, String ascii, String older) {
    for (String at : List.of("", "a@")) {
      String type = "{type: " + (at.isEmpty() ? "hostname" : "email");
      Checks.of(type + ", allow: [" + older + "]}").rejects(at + written, "not_allowed");
      Checks.of(type + ", allow: [" + ascii + "]}").keeps(at + written);
      Checks.of(type + ", allow: [" + at + written + "]}")
          .keeps(at + ascii)
          .rejects(at + older, "not_allowed");
      Checks.of(type + ", deny: ['*." + written + "']}")
          .rejects(at + "x." + ascii, "denied")
          .rejects(at + "x." + older, "denied");
      Checks.of(type + ", deny: [" + ascii + "]}")
          .rejects(at + written, "denied")
          .keeps(at + older);
      Checks.of(type + ", deny: [" + older + "]}")
          .rejects(at + written, "denied")
          .keeps(at + ascii);
    }
  }

  @Test
  void anEntryMayHoldAJoiner() {
    String joined = "نامه\u200cای.com";
    String plain = joined.replace("\u200c", "");
    Checks.of(Schemas.hostname().allow(joined))
        .keeps("xn--mgba3gch31f060k.com")
        .rejects(plain, "not_allowed");
    Checks.of(Schemas.hostname().deny(joined))
        .rejects("xn--mgba3gch31f060k.com", "denied")
        .rejects(plain, "denied");
  }

  @Test
  void aLocalPartIsComparedAsWritten() {
    Checks.of("{type: email, deny: [groß@a.test]}")
        .rejects("groß@A.test", "denied")
        .keeps("gross@a.test", "Groß@a.test");
  }
}
