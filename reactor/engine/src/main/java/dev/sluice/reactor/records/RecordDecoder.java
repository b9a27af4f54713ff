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
 * Cuts a stream of bytes into records, with the same result wherever its chunks are cut. Use it
 * with {@link Flux#transform}. Immutable and thread-safe: each setting returns a new decoder.
 *
 * <p>Memory depends on the largest record and the largest chunk, never on the stream. A record that
 * is broken or longer than {@link Limit#DOCUMENT_SIZE} is emitted like any other and fails its
 * validation, and the stream goes on.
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
   * @throws IllegalArgumentException if {@code pointer} is none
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

  /** Reads each row of CSV as an object of texts, finding the delimiter and the header itself. */
  public static RecordDecoder csv() {
    return csv(CsvOptions.defaults());
  }

  /** Reads each row of CSV as an object of texts. An empty cell gives no key. */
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
   * Sets who is told, once for each kind, of a guess that was made or a line that was skipped. It
   * is called on the thread that delivers the bytes.
   */
  public RecordDecoder onNotice(Consumer<String> notices) {
    return with(new Settings(settings.limits(), settings.charset(), notices, settings.overflow()));
  }

  /**
   * Sets who gets all the bytes of each over-long record, piece by piece with the record's index,
   * before that record is emitted. It is called on the thread that delivers the bytes, and must not
   * keep the buffer.
   */
  public RecordDecoder onOverflow(ObjLongConsumer<ByteBuffer> overflow) {
    return with(new Settings(settings.limits(), settings.charset(), settings.notices(), overflow));
  }

  /**
   * Returns the records in order. A chunk is requested only when the records of the one before have
   * been, and cancellation reaches the source. A chunk is not changed, and not used after the
   * {@code onNext} that delivers it, so it can be released or refilled then.
   *
   * <p>An error of the source follows the records that were complete before it. The decoder's only
   * error of its own is {@link UnreadableStreamException}.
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
