package dev.sluice.reactor.internal.http;

import dev.sluice.internal.report.Messages;
import java.util.Comparator;
import java.util.Locale;
import java.util.Locale.LanguageRange;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the language of messages by the header {@code Accept-Language}. */
final class Languages {
  private static final int MAX_RANGES = 16;
  private static final int MAX_RANGE_LENGTH = 64;

  private Languages() {}

  /** Returns the most wanted language that there are messages for, or else the validator's. */
  static Locale choose(@Nullable String header, Messages messages) {
    if (header == null) {
      return messages.language();
    }
    return Stream.of(header.split(","))
        .limit(MAX_RANGES)
        .flatMap(Languages::parse)
        .filter(range -> range.getWeight() > 0)
        .sorted(Comparator.comparingDouble(LanguageRange::getWeight).reversed())
        .map(range -> Locale.forLanguageTag(range.getRange()))
        .filter(locale -> !locale.getLanguage().isEmpty() && messages.supports(locale))
        .findFirst()
        .orElse(messages.language());
  }

  private static Stream<LanguageRange> parse(String range) {
    try {
      return range.length() > MAX_RANGE_LENGTH
          ? Stream.empty()
          : LanguageRange.parse(range).stream();
    } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
      // The JDK throws IndexOutOfBoundsException for a range that consists only of hyphens.
      return Stream.empty();
    }
  }
}
