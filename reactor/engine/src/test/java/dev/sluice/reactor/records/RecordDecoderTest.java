package dev.sluice.reactor.records;

import static dev.sluice.reactor.records.Decoded.chunk;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Limit;
import dev.sluice.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class RecordDecoderTest {
  @Test
  void readsOnlyAsFarAsDemandGoesAndPassesCancellationOn() {
    var read = new AtomicInteger();
    var cancelled = new AtomicInteger();
    Flux<ByteBuffer> endless =
        Flux.<ByteBuffer>generate(sink -> sink.next(chunk(read.incrementAndGet() + "\n0\n")))
            .doOnCancel(cancelled::incrementAndGet);

    StepVerifier.create(endless.transform(RecordDecoder.ndjson()), 3)
        .expectNextCount(3)
        .thenCancel()
        .verify();

    assertThat(read).hasValue(2);
    assertThat(cancelled).hasValue(1);
  }

  @Test
  void emitsARecordOfALiveStreamAsSoonAsItIsComplete() {
    assertEmitsAtOnce(RecordDecoder.json(), "1\n");
    assertEmitsAtOnce(RecordDecoder.jsonArray(), "[{}");
    assertEmitsAtOnce(RecordDecoder.serverSentEvents(), "data: 1\n\n");
    assertEmitsAtOnce(
        RecordDecoder.csv(CsvOptions.defaults().keys(List.of("a", "b"))), "a,b\n1,2\n");
  }

  @Test
  void anErrorOfTheSourceFollowsTheCompleteRecords() {
    TestPublisher<ByteBuffer> source = TestPublisher.create();

    StepVerifier.create(RecordDecoder.ndjson().apply(source).map(RawRecord::text), 1)
        .then(() -> source.next(chunk("1\n2\n3")).error(new IOException("reset")))
        .expectNext("1")
        .thenRequest(5)
        .expectNext("2")
        .verifyError(IOException.class);
  }

  @Test
  void anErrorOfTheSourceAlsoFollowsTheRecordsThatWereHeldBack() {
    assertThat(beforeAnError(RecordDecoder.csv(), "a,b\n1,2\n3,4\n5,"))
        .containsExactly("1,2", "3,4");
    assertThat(beforeAnError(RecordDecoder.json(), "{\n\"a\":1\n}\n"))
        .containsExactly("{\n\"a\":1\n}");
    assertThat(beforeAnError(RecordDecoder.json(), "{\n\"a\":1,\n")).isEmpty();
    assertThat(beforeAnError(RecordDecoder.json(), "{\n")).isEmpty();
  }

  private static List<String> beforeAnError(RecordDecoder decoder, String text) {
    List<String> records = new ArrayList<>();
    Flux<ByteBuffer> source = Flux.just(chunk(text)).concatWith(Flux.error(new IOException()));
    StepVerifier.create(
            decoder.apply(source).doOnNext(record -> records.add(record.text().strip())).then())
        .verifyError(IOException.class);
    return records;
  }

  @Test
  void keepsTheStartOfAnOverLongRecordAndHandsAllOfItOver() {
    var spilled = new StringBuilder();
    RecordDecoder decoder =
        RecordDecoder.ndjson()
            .limits(Limits.defaults().with(Limit.DOCUMENT_SIZE, 4))
            .onOverflow(
                (piece, index) -> {
                  assertThat(index).isEqualTo(1);
                  spilled.append(UTF_8.decode(piece));
                });

    List<RawRecord> records =
        Flux.just("1234\r\n12", "345", "67\n8")
            .map(Decoded::chunk)
            .transform(decoder)
            .collectList()
            .block();

    assertThat(records).map(Decoded::show).containsExactly("1 1234", "2 !DOCUMENT_SIZE", "3 8");
    assertThat(records).map(RawRecord::isTruncated).containsExactly(false, true, false);
    assertThat(records.get(1).text()).isEqualTo("1234");
    assertThat(records.get(1).size()).isEqualTo(7);
    assertThat(spilled).hasToString("1234567");
  }

  @Test
  void eachSubscriptionStartsAfresh() {
    Flux<Long> indexes =
        Flux.just(chunk("1\n2")).transform(RecordDecoder.ndjson()).map(RawRecord::index);

    StepVerifier.create(indexes.repeat(1)).expectNext(0L, 1L, 0L, 1L).verifyComplete();
  }

  private static void assertEmitsAtOnce(RecordDecoder decoder, String start) {
    StepVerifier.create(Flux.just(chunk(start)).concatWith(Flux.never()).transform(decoder))
        .expectNextCount(1)
        .thenCancel()
        .verify(Duration.ofSeconds(10));
  }
}
