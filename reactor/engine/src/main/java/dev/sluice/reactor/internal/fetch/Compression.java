package dev.sluice.reactor.internal.fetch;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.format.StrictGzipInputStream;
import io.netty.handler.codec.http.HttpHeaders;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Decompresses a body. Netty's own decoder would accept a truncated body as complete. */
final class Compression {
  static final String ACCEPTED = "gzip";

  /** A crafted gzip stream can decompress to itself, so the number of layers is limited. */
  private static final int MAX_LAYERS = 4;

  private static final Set<String> PLAIN = Set.of("", "identity", "chunked");

  private Compression() {}

  /** Undoes the announced codings, and then any gzip that is left, as of a {@code .gz} file. */
  static byte[] unpack(byte[] body, HttpHeaders headers, int maxBytes) {
    Deque<String> codings = lastFirst(headers);
    byte[] bytes = body;
    for (int layers = 0; !codings.isEmpty() || isGzip(bytes); layers++) {
      if (layers == MAX_LAYERS) {
        throw new FetchException("the response is compressed more than " + MAX_LAYERS + " times");
      }
      String coding = codings.isEmpty() ? "gzip" : codings.pop();
      try {
        bytes =
            switch (coding) {
              case "gzip", "x-gzip" -> gunzip(bytes, maxBytes);
              case "deflate" -> inflate(bytes, maxBytes);
              default ->
                  throw new FetchException(
                      "the encoding " + Texts.quote(coding) + " is not supported");
            };
      } catch (IOException damaged) {
        throw new FetchException(
            FetchException.Kind.DAMAGED, "the compressed response is damaged or cut off");
      }
    }
    return bytes;
  }

  private static Deque<String> lastFirst(HttpHeaders headers) {
    Deque<String> codings = new ArrayDeque<>();
    Stream.of("Content-Encoding", "Transfer-Encoding")
        .flatMap(name -> headers.getAll(name).stream())
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .map(coding -> coding.strip().toLowerCase(Locale.ROOT))
        .filter(coding -> !PLAIN.contains(coding))
        .forEachOrdered(codings::push);
    return codings;
  }

  private static boolean isGzip(byte[] bytes) {
    return bytes.length > 1 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B;
  }

  private static byte[] gunzip(byte[] bytes, int maxBytes) throws IOException {
    try (var in = new StrictGzipInputStream(new ByteArrayInputStream(bytes))) {
      return readAll(in, maxBytes);
    }
  }

  /** Some servers leave out the zlib wrapper that {@code deflate} should have. */
  private static byte[] inflate(byte[] bytes, int maxBytes) throws IOException {
    int header = bytes.length > 1 ? (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF) : 0;
    boolean isWrapped = (header & 0x0F00) == 0x0800 && header % 31 == 0;
    var inflater = new Inflater(!isWrapped);
    try (var in = new InflaterInputStream(new ByteArrayInputStream(bytes), inflater)) {
      byte[] plain = readAll(in, maxBytes);
      // InflaterInputStream reports no error for a missing dictionary or for trailing bytes.
      if (!inflater.finished() || inflater.getBytesRead() < bytes.length) {
        throw new ZipException();
      }
      return plain;
    } finally {
      inflater.end();
    }
  }

  private static byte[] readAll(InputStream in, int maxBytes) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes);
    if (bytes.length == maxBytes && in.read() >= 0) {
      throw FetchException.tooLarge(maxBytes);
    }
    return bytes;
  }
}
