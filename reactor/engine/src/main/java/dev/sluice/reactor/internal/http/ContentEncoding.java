package dev.sluice.reactor.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.format.Encoding;
import dev.sluice.reactor.http.ProblemException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Refuses a compressed body. The header {@code Content-Encoding} cannot decide that alone, since a
 * filter that inflates the body may leave it. Magic bytes cannot either, since not every coding has
 * them. So a body with the header is refused if it does not start as text.
 */
final class ContentEncoding {
  /** Enough that no compressed bytes pass for text. */
  private static final int HEAD = 64;

  private ContentEncoding() {}

  /**
   * Fails if the first bytes are compressed. Chunks are not buffered, so that a short first record
   * does not wait for the next.
   */
  static Flux<byte[]> plainChunks(Flux<byte[]> chunks, ContentType type, HttpMessage message) {
    if (!isDeclared(message)) {
      return chunks;
    }
    ByteBuffer head = ByteBuffer.allocate(HEAD);
    return chunks.doOnNext(
        chunk -> {
          if (head.hasRemaining()) {
            head.put(chunk, 0, Math.min(chunk.length, head.remaining()));
            if (head.position() >= Encoding.HEAD && !isText(head.array(), head.position(), type)) {
              throw refusal();
            }
          }
        });
  }

  /**
   * Checks a form that the framework has parsed. A compressed body shows up as a decoding error or
   * as garbled field names.
   */
  static Mono<Map<String, List<String>>> plainForm(
      Mono<Map<String, List<String>>> form, HttpMessage message) {
    if (!isDeclared(message)) {
      return form;
    }
    return form.onErrorMap(IllegalArgumentException.class, undecodable -> refusal())
        .doOnNext(
            fields -> {
              String names = String.join("", fields.keySet());
              if (names.chars().anyMatch(c -> isControl(c) || c == '\uFFFD')) {
                throw refusal();
              }
            });
  }

  private static boolean isDeclared(HttpMessage message) {
    String codings = message.header("Content-Encoding");
    return codings != null
        && Stream.of(codings.split(",", -1))
            .anyMatch(coding -> !coding.isBlank() && !coding.strip().equalsIgnoreCase("identity"));
  }

  private static boolean isText(byte[] head, int length, ContentType type) {
    Encoding evident = Encoding.detect(head, length);
    Charset charset =
        evident == null ? requireNonNullElse(type.charset(), UTF_8) : evident.charset();
    CharBuffer text = CharBuffer.allocate(length);
    // The head may end within a character, so it is not the end of the input.
    return !charset.newDecoder().decode(ByteBuffer.wrap(head, 0, length), text, false).isError()
        && text.flip().chars().noneMatch(ContentEncoding::isControl);
  }

  private static boolean isControl(int c) {
    return c < ' ' && c != '\t' && c != '\n' && c != '\r';
  }

  private static ProblemException refusal() {
    return Problems.unsupported(
        "The Content-Encoding is not supported. The body must not be compressed.");
  }
}
