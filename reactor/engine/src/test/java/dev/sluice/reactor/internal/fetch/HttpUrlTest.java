package dev.sluice.reactor.internal.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HTTP://Shop.test:80       | ''         | http://shop.test/
          http://[::1]:81/a/        | /b?c=1#top | http://[::1]:81/a/b?c=1
          https://u:p@ss@bücher.test | b          | https://xn--bcher-kva.test/b
          http://shop.test/a?x=1    | ?y={ü}%    | http://shop.test/a?x=1&y=%7B%C3%BC%7D%25
          http://shop.test          | @other.test | http://shop.test/@other.test
          """)
  void appendsAPath(String base, String path, String expected) {
    assertThat(HttpUrl.parse(base).append(path)).hasToString(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "c, https://shop.test/a/c",
    "../c?d=1#e, https://shop.test/c?d=1",
    "/c d, https://shop.test/c%20d",
    "?d=1, https://shop.test/a/b?d=1",
    "'', https://shop.test/a/b?q=1",
    "., https://shop.test/a/",
    "../.., https://shop.test/",
    "..c/d.., https://shop.test/a/..c/d..",
    "./c:d, https://shop.test/a/c:d",
    "HTTPS://other.test/c/../d, https://other.test/d",
    "//shop.test@other.test, https://other.test/",
    "//other.test, https://other.test/",
    "http://other.test:81/c, http://other.test:81/c"
  })
  void resolvesALocation(String location, String expected) {
    assertThat(HttpUrl.parse("https://shop.test/a/b?q=1").resolve(location)).hasToString(expected);
  }
}
