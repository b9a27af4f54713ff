package dev.sluice.reactor.internal.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Encoding;
import dev.sluice.internal.format.TextDecoder;
import io.netty.handler.codec.http.HttpUtil;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a body as text. If it declares no charset, the charset is detected as for a file. */
final class BodyText {
  private static final Pattern XML_DECLARATION =
      Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([\\w.-]+)");
  private static final int DECLARATION_BYTES = 200;

  private BodyText() {}

  static String decode(byte[] body, String contentType) {
    String text = TextDecoder.decode(body, charset(body, contentType));
    // Binary data can decode without error, so look for a NUL character too.
    int zero = text.indexOf('\0');
    if (zero >= 0) {
      throw MalformedException.at("text", "the data is binary", text, zero);
    }
    return text;
  }

  private static Charset charset(byte[] body, String contentType) {
    Charset declared = HttpUtil.getCharset(contentType.replaceAll("[\"'\\s]", ""), null);
    Encoding evident = Encoding.detect(body, body.length);
    // Without a byte-order mark the order is only a guess, so prefer a declared one.
    boolean declaresOrder = declared != null && declared.name().matches("UTF-\\d+[BL]E");
    if (evident != null && (evident.markLength() > 0 || !declaresOrder)) {
      return evident.charset();
    } else if (declared != null) {
      return declared;
    } else if (!TextDecoder.isLegacy(body)) {
      return UTF_8;
    }
    Matcher xml =
        XML_DECLARATION.matcher(
            new String(body, 0, Math.min(body.length, DECLARATION_BYTES), ISO_8859_1));
    return xml.lookingAt()
        ? HttpUtil.getCharset("charset=" + xml.group(1), UTF_8)
        : TextDecoder.WINDOWS_1252;
  }
}
