package dev.sluice.reactor.records;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Pointers;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Splits a stream of bytes into records. The result does not depend on where the chunk boundaries
 * fall. Use it with {@link Flux#transform}. Immutable and thread-safe: each setting returns a new
 * decoder.
 *
 * <p>Memory use depends on the largest record and the largest chunk, not on the length of the
 * stream. A record that is malformed or longer than {@link Limit#DOCUMENT_SIZE} does not end the
 * stream: it is emitted like any other, and fails its validation.
 */
public final class RecordDecoder implements Function<Publisher<ByteBuffer>, Flux<RawRecord>> {
  private final Function<RecordSink, Framer> framing;
  private final Settings settings;

  private RecordDecoder(Function<RecordSink, Framer> framing, Settings settings) {
    this.framing = framing;
    this.settings = settings;
  }

  /** Reads one JSON value from each line that is not blank. */
  public static RecordDecoder ndjson() {
    return of(NdjsonFramer::new);
  }

  /** Reads NDJSON, or JSON documents that span lines, whichever the first lines show it to be. */
  public static RecordDecoder json() {
    return of(sink -> new HeadFramer(new JsonLayout(sink, false)));
  }

  /**
   * Reads each entry of a top-level JSON array. A stream that does not start with an array is read
   * as by {@link #json()}.
   */
  public static RecordDecoder jsonArray() {
    return of(sink -> new HeadFramer(new JsonLayout(sink, true)));
  }

  /**
   * Reads each entry of the array at a JSON Pointer, such as {@code /features}, in each document of
   * the stream. The rest is skipped, and only its brackets are checked.
   *
   * @throws IllegalArgumentException if {@code pointer} is not a JSON Pointer
   */
  public static RecordDecoder jsonArrayAt(String pointer) {
    return Pointers.steps(pointer).isEmpty()
        ? jsonArray()
        : of(sink -> new ArrayFramer(sink, new PointerSearch(pointer)));
  }

  /** Reads the data of each server-sent event as JSON. Events without data are skipped. */
  public static RecordDecoder serverSentEvents() {
    return of(EventFramer::new);
  }

  /** Reads each row of CSV as an object of strings, and detects the delimiter and the header. */
  public static RecordDecoder csv() {
    return csv(CsvOptions.defaults());
  }

  /** Reads each row of CSV as an object of strings. The key of an empty cell is omitted. */
  public static RecordDecoder csv(CsvOptions options) {
    return of(sink -> new HeadFramer(new CsvLayout(sink, options)));
  }

  /** Sets the limits, of which {@link Limit#DOCUMENT_SIZE} bounds a record. */
  public RecordDecoder limits(Limits limits) {
    return with(new Settings(limits, settings.charset(), settings.notices(), settings.overflow()));
  }

  /**
   * Declares the encoding, which only a byte-order mark overrides. Without it UTF-8, UTF-16 and
   * UTF-32 are detected, and anything else is read as Windows-1252, with a notice.
   */
  public RecordDecoder charset(Charset charset) {
    return with(new Settings(settings.limits(), charset, settings.notices(), settings.overflow()));
  }

  /**
   * Sets a callback for notices, which report a guess that the decoder made or a line that it
   * skipped. Notices of one kind are not repeated for every record. The callback runs on the thread
   * that delivers the bytes.
   */
  public RecordDecoder onNotice(Consumer<String> notices) {
    return with(new Settings(settings.limits(), settings.charset(), notices, settings.overflow()));
  }

  /**
   * Sets a callback that receives all bytes of each oversized record, in pieces and with the
   * record's index, before that record is emitted. It runs on the thread that delivers the bytes,
   * and must not retain the buffer.
   */
  public RecordDecoder onOverflow(ObjLongConsumer<ByteBuffer> overflow) {
    return with(new Settings(settings.limits(), settings.charset(), settings.notices(), overflow));
  }

  /**
   * Emits the records in order. The next chunk is requested only when all records of the previous
   * chunk have been emitted, and cancellation is propagated to the source. A chunk is never
   * modified, and is not accessed after the {@code onNext} that delivers it returns, so it can then
   * be released or reused.
   *
   * <p>An error from the source is signalled after the records that were complete before it. The
   * only error that the decoder itself raises is {@link UnreadableStreamException}.
   */
  @Override
  public Flux<RawRecord> apply(Publisher<ByteBuffer> bytes) {
    return Flux.defer(
        () -> {
          var sink = new RecordSink(settings);
          Framer framer = framing.apply(sink);
          var input = new Transcoder(settings.charset(), framer, sink);
          // Without prefetch, a chunk is cut inside onNext and never waits in a queue.
          return Flux.from(bytes)
              .concatMapDelayError(chunk -> sink.emittedBy(() -> input.feed(chunk)), false, 0)
              .onErrorResume(
                  error ->
                      sink.emittedBy(framer::breakOff)
                          .onErrorComplete()
                          .concatWith(Flux.error(error)))
              .concatWith(Flux.defer(() -> sink.emittedBy(input::finish)));
        });
  }

  private static RecordDecoder of(Function<RecordSink, Framer> framing) {
    return new RecordDecoder(
        framing, new Settings(Limits.defaults(), null, notice -> {}, (piece, index) -> {}));
  }

  private RecordDecoder with(Settings changed) {
    return new RecordDecoder(framing, changed);
  }

  record Settings(
      Limits limits,
      @Nullable Charset charset,
      Consumer<String> notices,
      ObjLongConsumer<ByteBuffer> overflow) {}
}
