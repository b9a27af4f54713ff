package dev.sluice.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import reactor.core.publisher.Flux;

/** What requests and responses have in common. */
final class HttpMessages {
  private HttpMessages() {}

  static @Nullable String header(HttpHeaders headers, String name) {
    List<String> values = headers.get(name);
    if (values == null || values.isEmpty()) {
      return null;
    }
    return values.size() == 1 ? values.get(0) : String.join(", ", values);
  }

  /** Copies and releases each buffer as it comes, so that no later step can leak one. */
  static Flux<byte[]> chunks(Flux<DataBuffer> buffers) {
    return buffers.map(HttpMessages::drain).doOnDiscard(DataBuffer.class, DataBufferUtils::release);
  }

  private static byte[] drain(DataBuffer buffer) {
    try {
      byte[] chunk = new byte[buffer.readableByteCount()];
      buffer.read(chunk);
      return chunk;
    } finally {
      DataBufferUtils.release(buffer);
    }
  }
}
