package dev.sluice.servicetests.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Unpacks a response. Netty's own decoder would pass one that is cut off as if it were whole. */
final class Compression {
  static final String ACCEPTED = "gzip";

  private Compression() {}

  /** Returns at most {@code maxBytes} + 1 bytes, so that the caller can tell an excess. */
  static byte[] unpack(byte[] body, String contentEncoding, int maxBytes) {
    String encoding = contentEncoding.strip().toLowerCase(Locale.ROOT);
    boolean isGzip = encoding.equals("gzip") || encoding.equals("x-gzip");
    if (body.length == 0 || !(isGzip || encoding.equals("deflate"))) {
      return body;
    }
    var packed = new ByteArrayInputStream(body);
    try (InputStream in = isGzip ? new GZIPInputStream(packed) : new InflaterInputStream(packed)) {
      return in.readNBytes((int) Math.min(maxBytes + 1L, Integer.MAX_VALUE));
    } catch (IOException damaged) {
      throw new FetchException("the compressed response is damaged or cut off");
    }
  }
}
