package dev.sluice.internal.net;

import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hosts that may be fetched from. An entry without a port allows ports 80 and 443. */
public final class AllowedHosts {
  private static final Pattern ENTRY =
      Pattern.compile("(\\*\\.)?([a-z0-9.-]+|\\[[0-9a-f:.]+])(?::(\\d{1,5}))?");

  private record Entry(boolean subdomains, String host, int port) {
    boolean allows(String other, int otherPort) {
      return (subdomains ? other.endsWith("." + host) : other.equals(host))
          && (port < 0 ? otherPort == 80 || otherPort == 443 : otherPort == port);
    }
  }

  private final List<Entry> entries;

  public AllowedHosts(List<String> hosts) {
    this.entries = hosts.stream().map(AllowedHosts::entry).toList();
  }

  private static Entry entry(String host) {
    Matcher entry = ENTRY.matcher(host.toLowerCase(Locale.ROOT));
    if (!entry.matches()) {
      throw new IllegalArgumentException(
          "An allowed host must look like example.com, example.com:8080 or *.example.com");
    }
    return new Entry(
        entry.group(1) != null,
        entry.group(2),
        entry.group(3) == null ? -1 : Integer.parseInt(entry.group(3)));
  }

  public boolean isEmpty() {
    return entries.isEmpty();
  }

  public boolean allows(URI url) {
    boolean secure = "https".equalsIgnoreCase(url.getScheme());
    if (url.getHost() == null || !(secure || "http".equalsIgnoreCase(url.getScheme()))) {
      return false;
    }
    int port = url.getPort() >= 0 ? url.getPort() : secure ? 443 : 80;
    return allows(url.getHost().toLowerCase(Locale.ROOT), port);
  }

  /** Takes a host in lower case. */
  public boolean allows(String host, int port) {
    return entries.stream().anyMatch(entry -> entry.allows(host, port));
  }
}
