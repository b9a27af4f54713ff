package dev.sluice.internal.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limits;
import java.net.URI;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class UrlTest {
  @Property(seed = "1", tries = 5000)
  void theNormalFormIsStableAndNamesTheHostThatTheJdkSees(@ForAll("texts") String text) {
    Url url;
    try {
      url = Url.parse(text);
    } catch (MalformedUrlException refused) {
      return;
    }
    // This also holds the short cut for plain URLs equal to the normalizer.
    assertThat(UrlNormalizer.normalize(url, Limits.defaults())).hasToString(url.toString());
    if (url.hasHost() && !url.host().matches(".*(_|\\.\\d[^.]*)")) {
      assertThat(URI.create(url.toString()).getHost().replaceAll("[\\[\\]]|\\.$", ""))
          .isEqualTo(url.host());
    }
  }

  @Provide
  Arbitrary<String> texts() {
    var start = Arbitraries.of("http://", "http://a.b/", "x://", "//", "HTTP:", "");
    var piece =
        Arbitraries.of(
            "a", "a", "B", ".", "/", "/", "@", ":", "80", "?", "#", "%2e", "\\", "é", "[::1]");
    return Combinators.combine(start, piece.list().ofMaxSize(7))
        .as((first, rest) -> first + String.join("", rest));
  }
}
