package dev.sluice.reactor.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.JsonBytes;
import dev.sluice.internal.run.Failure;
import dev.sluice.reactor.http.ProblemException;
import dev.sluice.reactor.records.RawRecord;
import dev.sluice.reactor.records.RecordDecoder;
import io.netty.handler.codec.DecoderException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.reactivestreams.Subscription;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.channel.AbortedException;

/** Reads the body of a message within the limits, whole or as records. */
final class Bodies {
  private static final byte[] EMPTY = {};

  private final Limits limits;
  private final Problems problems;

  Bodies(Limits limits, Problems problems) {
    this.limits = limits;
    this.problems = problems;
  }

  /** Returns a JSON document in UTF-8. */
  Mono<JsonBytes> json(HttpMessage message) {
    ContentType type = ContentType.of(message);
    return type.isJson()
        ? gathered(type, message).map(body -> document(type.toUtf8(body.bytes()), message))
        : refuseType(type, List.of(ContentType.JSON), message);
  }

  Mono<Map<String, List<String>>> form(HttpMessage message) {
    ContentType type = ContentType.of(message);
    if (!message.formTypes().contains(type.name())) {
      return refuseType(type, message.formTypes(), message);
    }
    refuseAnnouncedExcess(message);
    Mono<byte[]> body = Mono.defer(() -> gathered(type, message)).map(Gathered::bytes);
    return ContentEncoding.plainForm(message.form(type, body, limits), message)
        .onErrorMap(Bodies::isBrokenOff, error -> brokenOff(message));
  }

  /** Returns the records of an array or of NDJSON. {@code bounded} limits their total size. */
  Flux<RawRecord> records(HttpMessage message, boolean bounded) {
    ContentType type = ContentType.of(message);
    if (!type.isJson() && !type.isLines()) {
      return Flux.from(refuseType(type, List.of(ContentType.JSON, ContentType.NDJSON), message));
    }
    RecordDecoder decoder = type.isLines() ? RecordDecoder.ndjson() : RecordDecoder.jsonArray();
    var opened = new AtomicBoolean();
    return ContentEncoding.plainChunks(bounded ? bounded(message) : chunks(message), type, message)
        .doOnNext(chunk -> opened.setPlain(opened.getPlain() || (type.isJson() && opens(chunk))))
        .map(ByteBuffer::wrap)
        .transform(decoder.limits(limits).charset(requireNonNullElse(type.charset(), UTF_8)))
        // An empty array also yields no records, but must not be refused as an empty body.
        .switchIfEmpty(Mono.defer(() -> opened.get() ? Mono.empty() : Mono.error(empty(message))));
  }

  /**
   * Refuses a body that is just {@code null} as empty, so that a schema's default cannot replace
   * the whole body.
   */
  private JsonBytes document(byte[] json, HttpMessage message) {
    int start = 0;
    while (start < json.length && Character.isWhitespace(json[start])) {
      start++;
    }
    if (start < json.length
        && json[start] == 'n'
        && new String(json, UTF_8).strip().equals("null")) {
      throw empty(message);
    }
    return new JsonBytes(json);
  }

  private static boolean opens(byte[] chunk) {
    return IntStream.range(0, chunk.length).anyMatch(at -> chunk[at] == '[');
  }

  private Mono<Gathered> gathered(ContentType type, HttpMessage message) {
    return ContentEncoding.plainChunks(bounded(message), type, message)
        .collect(Gathered::new, Gathered::add);
  }

  private Flux<byte[]> bounded(HttpMessage message) {
    refuseAnnouncedExcess(message);
    var size = new AtomicLong();
    return chunks(message)
        .doOnNext(chunk -> limits.require(Limit.DOCUMENT_SIZE, size.addAndGet(chunk.length)));
  }

  private Flux<byte[]> chunks(HttpMessage message) {
    if (!message.isRequest()) {
      return message.body();
    }
    var connection = new AtomicReference<Subscription>();
    return message
        .body()
        .doOnSubscribe(connection::set)
        .onErrorMap(
            error -> {
              // Cancel explicitly, or reactor-netty signals the connection reset a second time when
              // the response ends.
              requireNonNull(connection.get()).cancel();
              return isBrokenOff(error) ? brokenOff(message) : error;
            });
  }

  private void refuseAnnouncedExcess(HttpMessage message) {
    String length = message.header("Content-Length");
    if (length != null) {
      try {
        limits.require(Limit.DOCUMENT_SIZE, Long.parseLong(length));
      } catch (NumberFormatException unreadable) {
        // An unreadable length can be ignored, because the limit is also enforced on the bytes as
        // they arrive.
      }
    }
  }

  /**
   * Refuses an unsupported content type. A request with neither a type nor a body is reported as
   * having an empty body instead.
   */
  private <T> Mono<T> refuseType(ContentType type, List<String> supported, HttpMessage message) {
    Mono<Boolean> isWrongType =
        type.isAbsent() ? chunks(message).any(chunk -> chunk.length > 0) : Mono.just(true);
    return isWrongType.flatMap(
        wrong -> Mono.error(wrong ? Problems.unsupported(supported) : empty(message)));
  }

  private ProblemException empty(HttpMessage message) {
    return problems.invalid(Failure.REQUIRED, message);
  }

  private ProblemException brokenOff(HttpMessage message) {
    return problems.invalid(Failure.of("malformed.body"), message);
  }

  private static boolean isBrokenOff(Throwable error) {
    return error instanceof AbortedException
        || error instanceof IOException
        || error instanceof DecoderException;
  }

  /** Joins chunks. Most bodies are one chunk, which is not copied. */
  private static final class Gathered {
    private byte[] buffer = EMPTY;
    private int length;

    void add(byte[] chunk) {
      if (length == 0) {
        buffer = chunk;
      } else {
        if (chunk.length > buffer.length - length) {
          buffer = Arrays.copyOf(buffer, Math.max(2 * length, length + chunk.length));
        }
        System.arraycopy(chunk, 0, buffer, length, chunk.length);
      }
      length += chunk.length;
    }

    byte[] bytes() {
      return length == buffer.length ? buffer : Arrays.copyOf(buffer, length);
    }
  }
}
