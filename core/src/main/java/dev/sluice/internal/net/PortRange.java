package dev.sluice.internal.net;

import dev.sluice.internal.data.Cases;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One port, a span of ports or one of the three ranges of RFC 6335. */
public record PortRange(String text, long first, long last) implements Range<Long, PortRange> {
  private static final Pattern SPAN = Pattern.compile("(\\d{1,5})(?: ?- ?(\\d{1,5}))?");

  /** Reads a number, {@code 8000-8999}, a service or a range's name; else returns null. */
  public static @Nullable PortRange parse(String text) {
    return switch (Cases.folded(text)) {
      case "system" -> new PortRange(text, 0, 1_023);
      case "registered" -> new PortRange(text, 1_024, 49_151);
      case "dynamic" -> new PortRange(text, 49_152, Ports.MAX);
      default -> {
        Long service = Ports.ofService(text);
        yield service == null ? span(text) : new PortRange(text, service, service);
      }
    };
  }

  private static @Nullable PortRange span(String text) {
    Matcher span = SPAN.matcher(text);
    if (!span.matches()) {
      return null;
    }
    long first = Long.parseLong(span.group(1));
    long last = span.group(2) == null ? first : Long.parseLong(span.group(2));
    return first <= last && last <= Ports.MAX ? new PortRange(text, first, last) : null;
  }

  @Override
  public boolean contains(Long port) {
    return first <= port && port <= last;
  }

  @Override
  public boolean covers(PortRange other) {
    return first <= other.first && other.last <= last;
  }

  @Override
  public String toString() {
    return text;
  }
}
