package dev.sluice.reactor.internal.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.format.TextDecoder;
import dev.sluice.internal.model.Address;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** A source of references, such as {@code file}. */
interface Scheme {
  /** The first bytes of gzip, zip, Zstandard and xz. */
  Pattern PACKED = Pattern.compile("\\x1F\\x8B|PK\\x03\\x04|\\x28\\xB5\\x2F\\xFD|\\xFD7zX");

  /**
   * Returns why the schema may not use this address, or null. Any interpolated values in the
   * address are only samples.
   */
  default @Nullable String refusal(Address address) {
    return null;
  }

  /**
   * Reads the address. Completes empty if nothing is found, or if an interpolated value would
   * change the structure of the address.
   */
  Mono<?> read(Address address, int maxBytes);

  static Scheme ofUser(Function<String, ? extends Mono<?>> read) {
    return (address, maxBytes) ->
        placesDots(address)
            ? Mono.empty()
            : read.apply(address.render(Scheme::percentEncode))
                .map(
                    value -> {
                      int size =
                          value instanceof byte[] bytes
                              ? bytes.length
                              : value instanceof String text ? text.length() : 0;
                      if (size > maxBytes) {
                        throw SourceFailure.tooLarge(maxBytes);
                      }
                      return value instanceof byte[] bytes ? text(bytes) : value;
                    });
  }

  static String percentEncode(String value) {
    return URLEncoder.encode(value, UTF_8).replace("+", "%20").replace("*", "%2A");
  }

  /**
   * Whether an interpolated value is {@code .} or {@code ..}, which as a path segment would vanish
   * or lead to the parent.
   */
  static boolean placesDots(Address address) {
    return address.parts().stream()
        .anyMatch(part -> part.placed() && (part.text().equals(".") || part.text().equals("..")));
  }

  /**
   * Decodes bytes with charset detection, and removes the trailing line break that files and
   * program output usually have.
   */
  static String text(byte[] bytes) {
    // Read as text, a compressed deny list would deny nothing.
    if (PACKED.matcher(new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1)).lookingAt()) {
      throw SourceFailure.permanent("is compressed, and must be unpacked first");
    }
    return withoutLastBreak(TextDecoder.decode(bytes, notice -> {}));
  }

  static String withoutLastBreak(String text) {
    return text.substring(
        0, text.length() - (text.endsWith("\r\n") ? 2 : text.endsWith("\n") ? 1 : 0));
  }

  /** Reads a stream to its end, which blocks. */
  static byte[] readAll(InputStream in, int maxBytes) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes);
    if (in.read() >= 0) {
      throw SourceFailure.tooLarge(maxBytes);
    }
    return bytes;
  }

  /**
   * Runs blocking work off the event loop. An exception after cancellation is ignored, instead of
   * going to {@code onErrorDropped}.
   */
  static <T> Mono<T> blocking(Callable<@Nullable T> work) {
    return blocking(work, Schedulers.boundedElastic());
  }

  static <T> Mono<T> blocking(Callable<@Nullable T> work, Scheduler scheduler) {
    return Mono.<T>fromCallable(work).materialize().subscribeOn(scheduler).dematerialize();
  }
}
