package dev.sluice.reactor.internal.fetch;

import dev.sluice.internal.data.MalformedException;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpResponseStatus;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.client.HttpClientResponse;

/**
 * A response. Its body is decompressed on first use, so that an unused body cannot fail the call.
 * Decompression is too slow for an event loop.
 */
public final class Response {
  private final HttpResponseStatus status;
  private final HttpHeaders headers;
  private final boolean isHead;
  private final byte[] received;
  private final int maxBytes;
  private byte @Nullable [] unpacked;

  Response(HttpClientResponse head, byte[] received, int maxBytes) {
    this.status = head.status();
    this.headers = head.responseHeaders();
    this.isHead = head.method().equals(HttpMethod.HEAD);
    this.received = received;
    this.maxBytes = maxBytes;
  }

  /** Whether a status says that the body is the resource, and all of it. */
  public static boolean isWhole(int status) {
    return status == 200 || status == 203;
  }

  public HttpResponseStatus status() {
    return status;
  }

  public HttpHeaders headers() {
    return headers;
  }

  public String contentType() {
    return headers.get("Content-Type", "");
  }

  /**
   * Returns the unpacked body.
   *
   * @throws FetchException if it is damaged, too large, or in an unknown encoding
   */
  public byte[] body() {
    if (unpacked == null) {
      // If a body is expected, an empty one still goes to the decompressor, which reports it as
      // truncated.
      boolean hasNone = received.length == 0 && (isHead || !isWhole(status.code()));
      unpacked = hasNone ? received : Compression.unpack(received, headers, maxBytes);
    }
    return unpacked;
  }

  /**
   * Returns the {@link #body} as text.
   *
   * @throws MalformedException if the body is binary or cannot be decoded
   */
  public String text() {
    return BodyText.decode(body(), contentType());
  }
}
