package dev.sluice.reactor.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import java.nio.ByteBuffer;
import java.util.List;
import reactor.core.publisher.Flux;

/** Shows records as {@code line value}, or as {@code line !cause} where they are broken. */
final class Decoded {
  private Decoded() {}

  static List<String> from(RecordDecoder decoder, String text) {
    return from(decoder, text.getBytes(UTF_8));
  }

  static List<String> from(RecordDecoder decoder, byte[] bytes) {
    return decoder
        .apply(Flux.just(ByteBuffer.wrap(bytes)))
        .map(Decoded::show)
        .collectList()
        .block();
  }

  static ByteBuffer chunk(String text) {
    return ByteBuffer.wrap(text.getBytes(UTF_8));
  }

  static String show(RawRecord record) {
    try {
      Object content = record.content();
      Object value =
          content instanceof byte[] json ? JsonReader.parse(json, Limits.defaults()) : content;
      return record.line() + " " + Json.write(value).replace('"', '\'');
    } catch (MalformedException e) {
      return record.line() + " !" + e.reason();
    } catch (LimitException e) {
      return record.line() + " !" + e.limit();
    }
  }
}
