package dev.sluice.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a <em>b</em><br/>                   | a b
          x < y, <3 and &lt;b&gt; >           | x < y, <3 and &lt;b&gt; >
          <a title="1 > 0" id = '>'>b</a>     | b
          <a it's>b<i x=y'>c                  | bc
          a<!-- <b> -- > -->b<!-->c<!--->d    | abcd
          a<!-- x --!>b<!--!>c-->d            | abd
          <!DOCTYPE html><?xml?></ 1></>a     | a
          <<b>script>a<</b>/script>           | a
          a<img src=x onerror=f()             | a
          a</                                 | a</
          """)
  void stripsWhatABrowserTakesForMarkup(String html, String text) {
    assertThat(Html.stripTags(html)).isEqualTo(text);
  }

  @Test
  void stripsTagsThatEachRemovalFormsAnew() {
    assertThat(Html.stripTags("<".repeat(200_000) + "b>".repeat(200_000))).isEmpty();
  }

  @Property(seed = "1")
  void leavesNoTagBehind(
      @ForAll @Chars({'<', '>', '/', '!', '-', 'a', '=', '"', ' '}) @StringLength(max = 20)
          String html) {
    assertThat(Html.stripTags(html)).doesNotContainPattern("<([a!]|/.)");
  }
}
