package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Json;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import reactor.core.publisher.Flux;

class ChunkingTest {
  private static final List<RecordDecoder> DECODERS =
      List.of(
          RecordDecoder.ndjson(),
          RecordDecoder.json(),
          RecordDecoder.jsonArray(),
          RecordDecoder.serverSentEvents(),
          RecordDecoder.csv(),
          RecordDecoder.csv(CsvOptions.defaults().keys(List.of("a", "b"))),
          RecordDecoder.csv(CsvOptions.defaults().delimiter('\t').columns(List.of("a", "b"))),
          RecordDecoder.jsonArrayAt("/a"));

  @Property(tries = 1_500)
  void cutsChangeNothingEvenInBrokenInput(
      @ForAll("noise") String text, @ForAll("charsets") Charset charset, @ForAll long seed) {
    var random = new Random(seed);
    byte[] bytes = text.getBytes(charset);
    if (bytes.length > 0 && random.nextInt(4) == 0) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    Limits limits = Limits.defaults().with(Limit.DOCUMENT_SIZE, 1 + random.nextInt(60));
    for (RecordDecoder decoder : DECODERS) {
      assertThat(everything(decoder.limits(limits), cut(bytes, random)))
          .isEqualTo(everything(decoder.limits(limits), Flux.just(ByteBuffer.wrap(bytes))));
    }
  }

  @Property(tries = 300)
  void whatWasWrittenIsRead(@ForAll("cells") List<String> cells, @ForAll long seed) {
    List<String> json = cells.stream().map(cell -> Json.write(Map.of("a", cell))).toList();
    List<String> texts =
        List.of(
            String.join("\r\n", json),
            String.join("\n", json).replace("{\"a\":", "{\n \"a\":"),
            "[" + String.join(",\n", json) + "]",
            json.stream().map(each -> "data: " + each + "\n\n").collect(Collectors.joining()),
            cells.stream()
                .map(cell -> '"' + cell.replace("\"", "\"\"") + "\",")
                .collect(Collectors.joining("\r\n", "a,b\r\n", "")));
    for (int i = 0; i < texts.size(); i++) {
      Flux<RawRecord> records =
          cut(texts.get(i).getBytes(UTF_8), new Random(seed)).transform(DECODERS.get(i));
      assertThat(records.map(Decoded::show).toIterable())
          .map(shown -> shown.substring(shown.indexOf(' ') + 1))
          .isEqualTo(json.stream().map(each -> each.replace('"', '\'')).toList());
    }
  }

  @Provide
  Arbitrary<String> noise() {
    Arbitrary<String> start =
        Arbitraries.of("", "\uFEFF", "[", "[\n", "a,b\n", "{\"a\":[", "data: ");
    Arbitrary<String> piece =
        Arbitraries.of(
            "{",
            "}",
            "[",
            "]",
            ",",
            ";",
            ":",
            "\"",
            "\\",
            " ",
            "\n",
            "\n",
            "\r",
            "\r\n",
            "1",
            "a",
            "null",
            "\t",
            "\t\"",
            "é",
            "😀",
            "{\"a\":1}",
            "\n{",
            "\ndata:");
    return start.flatMap(
        first -> piece.list().ofMaxSize(40).map(rest -> first + String.join("", rest)));
  }

  @Provide
  Arbitrary<Charset> charsets() {
    return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16", "UTF-32BE", "windows-1252")
        .map(Charset::forName);
  }

  @Provide
  Arbitrary<List<String>> cells() {
    return Arbitraries.strings()
        .withChars("{}[],;\"\\\n é€x")
        .ofMinLength(1)
        .ofMaxLength(12)
        .list()
        .ofMaxSize(70);
  }

  /** Delivers the bytes in one buffer, which is wiped after each chunk, as a pool might do. */
  private static Flux<ByteBuffer> cut(byte[] bytes, Random random) {
    ByteBuffer pooled =
        random.nextBoolean() ? ByteBuffer.allocate(16).slice(3, 10) : ByteBuffer.allocateDirect(10);
    return Flux.generate(
        () -> 0,
        (at, sink) -> {
          int length = Math.min(random.nextInt(8), bytes.length - at);
          pooled.clear().put(new byte[10]).position(1);
          if (at == bytes.length) {
            sink.complete();
          } else {
            sink.next(pooled.put(bytes, at, length).flip().position(1));
          }
          return at + length;
        });
  }

  private static List<String> everything(RecordDecoder decoder, Flux<ByteBuffer> chunks) {
    List<String> notices = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    chunks
        .transform(decoder.onNotice(notices::add))
        .map(
            each ->
                each
                    + ":"
                    + each.column()
                    + Decoded.show(each)
                    + each.size()
                    + Arrays.toString(each.bytes()))
        .onErrorResume(UnreadableStreamException.class, e -> Flux.just(e.getMessage()))
        .doOnNext(seen::add)
        .blockLast();
    seen.addAll(notices);
    return seen;
  }
}
