package dev.sluice.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
  private final List<String> notices = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsUnicodeWithAndWithoutAMark(Charset charset) {
    String text = "name: Zoë 😀 \uFFFD";

    assertThat(TextDecoder.decode(text.getBytes(charset), notices::add)).isEqualTo(text);
    assertThat(TextDecoder.decode(("\uFEFF" + text).getBytes(charset), notices::add))
        .isEqualTo(text);
    assertThat(notices).isEmpty();
  }

  @Test
  void fallsBackToWindows1252AndSaysSo() {
    String text = "„groß“ für 5 €";

    assertThat(TextDecoder.decode(text.getBytes(TextDecoder.WINDOWS_1252), notices::add))
        .isEqualTo(text);
    assertThat(notices).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void refusesDamagedUtf8InsteadOfGarblingIt() {
    byte[] bytes = "äöü\nab?".getBytes(UTF_8);
    bytes[bytes.length - 1] = (byte) 0xC3;

    assertThatThrownBy(() -> TextDecoder.decode(bytes, notices::add))
        .hasMessageEndingWith("line 2, column 3: the bytes are not valid UTF-8");
  }
}
