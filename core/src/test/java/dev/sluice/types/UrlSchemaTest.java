package dev.sluice.types;

import static dev.sluice.Schemas.url;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Checker;
import dev.sluice.Checks;
import dev.sluice.Violation;
import dev.sluice.internal.data.Json;
import java.net.URI;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlSchemaTest {
  @Test
  void keepsAUrlInNormalForm() {
    Checks.of(url())
        .keeps(
            "https://a_b.example./x;y/%C3%A9?q[]=1#top", "ftp://u:p@192.0.2.1:2121/", "redis://db")
        .rejects("1", "type");
    String plain = "https://example.org/a?b=c";
    assertThat(Checker.of(url()).check(plain).value()).isSameAs(plain);
    assertThat(Checker.of(url()).check(URI.create(plain)).value()).isEqualTo(plain);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          HTTP://Example.ORG:80 http://example.org/
          https://example.org:?a https://example.org/?a
          http://bücher.example/é?<#a#b http://xn--bcher-kva.example/%C3%A9?%3C#a%23b
          http://example.org/a/./b/%2E./c/.. http://example.org/a/
          http://example.org/100%?\\ http://example.org/100%25?%5C
          http://[0:0:0:0:0:0:0:1]:8080 http://[::1]:8080/
          """)
  void normalizes(String given, String normal) {
    Checks.of(url()).gives(Json.write(given), Json.write(normal));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                             | must be a URL
          example.org                    | a protocol and a host
          //example.org                  | a protocol and a host
          localhost:8080                 | a protocol and a host
          http:example.org               | a protocol and a host
          http:///example.org            | a protocol and a host
          mailto:a@example.org           | a protocol and a host
          javascript://example.org/%0Af  | a protocol and a host
          'http://example.org/\t'        | without spaces
          http://example.org/a b         | without spaces
          http://a.example\\@b.example/  | without spaces
          http://a@b@example.org/        | whose host
          http://:80/                    | whose host
          http://ex%61mple.org/          | whose host
          http://example.org../          | whose host
          http://a.example／.b.example/  | whose host
          http://faß.example/            | whose host
          http://2130706433/             | whose host
          http://0x7f.0.0.1/             | whose host
          http://0177.0.0.1/             | whose host
          http://127.1/                  | whose host
          http://127.0.0.1./             | whose host
          http://１２７.０.０.１/        | whose host
          http://[::1%25eth0]/           | whose host
          http://example.org:65536/      | whose port
          """)
  void saysWhatIsWrong(String text, String reason) {
    assertThat(Checker.of(url()).check(text).violations())
        .singleElement()
        .satisfies(violation -> assertThat(violation.message()).contains(reason))
        .returns("format", Violation::code);
  }

  @Test
  void resolvesAgainstABase() {
    Checks.of(url().toAbsoluteBase("https://example.org/a/b?q#f"))
        .gives("c", "https://example.org/a/c")
        .gives("../../c", "https://example.org/c")
        .gives("/c", "https://example.org/c")
        .gives("'?r'", "https://example.org/a/b?r")
        .gives("'#g'", "https://example.org/a/b?q#g")
        .gives("//other.example", "https://other.example/")
        .keeps("http://other.example/");
  }

  @Test
  void removesTheQuery() {
    Checks.of(url().removeQuery()).gives("http://example.org/a?b#c", "http://example.org/a");
  }

  @Test
  void allowsRelativeUrls() {
    Checks.of(url().allowRelative())
        .keeps("../a?b:c", "/.//a", "//example.org/a")
        .rejects("///example.org", "format")
        .rejects("/\\example.org", "format")
        .rejects("1a:b", "format")
        .rejects("javascript:f()", "format");
  }

  @Test
  void allowsListedProtocolsEvenWithoutAHost() {
    Checks.of(url().allowProtocols("HTTPS:", "mailto", "file"))
        .keeps("https://example.org/", "mailto:a@example.org", "file:///tmp/a")
        .rejects("https:a", "format")
        .says(
            "http://example.org/",
            "must have one of the protocols \"https\", \"mailto\", \"file\"");
  }

  @Test
  void allowsOnlyListedHosts() {
    Checks.of(url().allowRelative().hostsAllowed("Example.org", "*.cdn.example"))
        .keeps("https://example.org:8443/", "https://a.b.cdn.example/", "/home")
        .rejects("https://example.org@other.example/", "not_allowed")
        .rejects("https://other.example#@example.org", "not_allowed")
        .rejects("https://example.org.other.example/", "not_allowed")
        .rejects("https://notcdn.example/", "not_allowed")
        .rejects("//other.example", "not_allowed");
    Checks.of(url().hostsAllowed(Pattern.compile("\\.org$")))
        .keeps("http://example.org/")
        .says("http://a.example/.org", "must have the host \"/\\.org$/\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://BAD.example",
        "http://bad.example./",
        "http://ok.example:x@bad.example:81/",
        "http://ｂad。example/",
        "//bad.example",
        "git://Bad.Example",
        "http://127.0.0.9/",
        "http://[::ffff:127.0.0.1]/",
        "http://[0::1]/",
        "http://[::ffff:c000:201]/"
      })
  void deniesAHostHoweverItIsSpelled(String text) {
    Checks.of(url().allowRelative().hostsDenied("bad.example", "127.0.0.0/8", "::1", "/^192\\./"))
        .keeps("http://ok.example/bad.example")
        .says(Json.write(text), "has a host that is not allowed");
  }

  @Test
  void refusesUnusableArguments() {
    assertThat(
            Checks.mistakes(
                "{type: url, toAbsoluteBase: /a, allowProtocols: 'http, ftp', hostsDenied: 'http://a'}"))
        .hasSize(3);
  }
}
