package dev.sluice.internal.net;

import dev.sluice.Limits;
import dev.sluice.internal.regex.Regex;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** An entry in a list of hosts. It is matched against {@link Url#host()}. */
public final class HostPattern {
  private final String text;
  private final BiPredicate<String, Limits> test;

  private HostPattern(String text, BiPredicate<String, Limits> test) {
    this.text = text;
    this.test = test;
  }

  /** Matches by a regular expression, which sees a mapped IPv4 address as that address. */
  public static HostPattern of(Regex regex) {
    return new HostPattern(
        regex.toString(),
        (host, work) -> {
          IpAddress address = IpAddress.parse(host);
          return regex.test(address == null ? host : address.unmapped().toString(), work);
        });
  }

  /** Parses a name, {@code *.name} for its subdomains, an address or a CIDR block; else null. */
  public static @Nullable HostPattern parse(String text) {
    boolean bracketed = text.startsWith("[") && text.endsWith("]");
    IpRange range = IpRange.parseBlock(bracketed ? text.substring(1, text.length() - 1) : text);
    if (range != null) {
      return new HostPattern(
          text,
          (host, work) -> {
            IpAddress address = IpAddress.parse(host);
            return address != null && range.contains(address);
          });
    }
    boolean below = text.startsWith("*.");
    String host = UrlNormalizer.host(below ? text.substring(2) : text);
    if (host == null) {
      return null;
    }
    String name = host.substring(0, Hostnames.withoutFinalDot(host, 0, host.length()));
    String suffix = "." + name;
    return new HostPattern(text, (each, work) -> below ? each.endsWith(suffix) : each.equals(name));
  }

  public boolean matches(String host, Limits work) {
    return test.test(host, work);
  }

  @Override
  public String toString() {
    return text;
  }
}
