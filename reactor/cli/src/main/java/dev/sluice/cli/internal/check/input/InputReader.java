package dev.sluice.cli.internal.check.input;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.cli.internal.check.input.Entry.Original;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.format.Format;
import dev.sluice.reactor.records.CsvOptions;
import dev.sluice.reactor.records.RecordDecoder;
import dev.sluice.reactor.records.UnreadableStreamException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import reactor.core.publisher.Flux;

/** Reads the records of inputs, on the caller's thread. */
public final class InputReader {
  private final InputOptions options;
  private final Limits limits;
  private final List<String> keys;
  private final CsvOptions csv;
  private final InputStream standardInput;

  /** Takes the schema's keys, which CSV headers are matched with. */
  public InputReader(
      InputOptions options, Limits limits, List<String> keys, InputStream standardInput) {
    this.options = options;
    this.limits = limits;
    this.keys = keys;
    this.csv = options.csv(keys);
    this.standardInput = standardInput;
  }

  public void read(Input input, InputListener listener) {
    try (InputStream in = input.open(standardInput, listener::pause)) {
      Optional<InputFormat> named = options.formatOf(input);
      InputFormat format = named.isPresent() ? named.get() : sniff(in, listener);
      options.requireFit(format, input);
      listener.begin(format, Signatures.hasUtf8Mark(in));
      switch (format) {
        case JSON -> readJson(in, listener);
        case NDJSON, JSONL ->
            stream(in, options.records() ? entries(in) : lines(in, input), listener);
        case SSE -> stream(in, RecordDecoder.serverSentEvents(), listener);
        case CSV, TSV -> readTable(in, input, listener);
        case YAML, XML, TOML, PROPERTIES ->
            new DocumentReader(options, limits, listener)
                .read(in, Format.valueOf(format.name()))
                .forEach(listener::entry);
      }
    } catch (IOException e) {
      throw CommandException.cannot("read " + input.name(), e);
    } catch (UncheckedIOException e) {
      throw CommandException.cannot("read " + input.name(), requireNonNull(e.getCause()));
    } catch (UnreadableStreamException e) {
      throw new CommandException(input.name() + ": " + e.getMessage());
    }
  }

  private void readTable(InputStream in, Input input, InputListener listener) {
    try {
      stream(in, RecordDecoder.csv(csv.onHeader(listener::header)), listener);
    } catch (UnreadableStreamException e) {
      throw new CommandException(
          input.name() + ": " + e.getMessage() + " (see --delimiter and --header-line)");
    }
  }

  private static RecordDecoder lines(InputStream in, Input input) throws IOException {
    String opening = FormatSniffer.indentedOpening(in);
    if (!opening.isEmpty()) {
      throw new CommandException(
          input.name()
              + ": it is JSON that spans lines, and not one record a line; "
              + (opening.startsWith("[")
                  ? "--records checks each entry of the array"
                  : "--format json reads it"));
    }
    return RecordDecoder.ndjson();
  }

  private RecordDecoder entries(InputStream in) throws IOException {
    String pointer = options.recordsAt();
    return RecordDecoder.jsonArrayAt(
        pointer != null ? pointer : GeoJson.startsIn(in) ? GeoJson.FEATURES : "");
  }

  private InputFormat sniff(InputStream in, InputListener listener) throws IOException {
    Optional<InputFormat> format = FormatSniffer.sniff(in, keys);
    if (format.isEmpty()) {
      listener.notice("the format is not evident, so it is read as NDJSON; --format sets another");
    }
    return format.orElse(InputFormat.NDJSON);
  }

  /**
   * Reads JSON. An empty input is acceptable as a stream of records, but as a document it is
   * reported as malformed.
   */
  private void readJson(InputStream in, InputListener listener) throws IOException {
    if (options.records()) {
      stream(in, entries(in), listener);
    } else if (stream(in, RecordDecoder.json(), listener) == 0) {
      listener.entry(
          DocumentEntry.broken(
              new MalformedException("JSON", "there is no value", 1, 1),
              new Original(ByteBuffer.allocate(0), "", false)));
    }
  }

  /** Returns how many records there were. */
  private long stream(InputStream in, RecordDecoder format, InputListener listener) {
    RecordDecoder decoder =
        format.limits(limits).onNotice(listener::notice).onOverflow(listener::overflow);
    return chunks(in)
        .transform(options.charset().map(decoder::charset).orElse(decoder))
        .doOnNext(record -> listener.entry(new StreamEntry(record)))
        .count()
        .blockOptional()
        .orElseThrow();
  }

  private static Flux<ByteBuffer> chunks(InputStream in) {
    byte[] buffer = new byte[Input.CHUNK];
    return Flux.generate(
        sink -> {
          try {
            int length = in.read(buffer);
            if (length < 0) {
              sink.complete();
            } else {
              sink.next(ByteBuffer.wrap(buffer, 0, length));
            }
          } catch (IOException e) {
            sink.error(new UncheckedIOException(e));
          }
        });
  }
}
