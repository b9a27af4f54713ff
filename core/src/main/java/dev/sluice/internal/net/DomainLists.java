package dev.sluice.internal.net;

import dev.sluice.Limits;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entries in a list of hosts or email addresses: a name, {@code *.name} for its subdomains, or an
 * address. Entries and values are canonicalized, so matching takes one hash lookup per label.
 */
public final class DomainLists {
  private static final String BELOW = "*.";

  private DomainLists() {}

  /** Returns the canonical form of a host entry, or null if it is invalid. */
  public static @Nullable String hostEntry(String entry) {
    String prefix = entry.startsWith(BELOW) ? BELOW : "";
    String name = entry.substring(prefix.length());
    return Hostnames.isValid(byIdna2003(name), Limits.defaults())
        ? prefix + Hostnames.canonical(name)
        : null;
  }

  /**
   * Returns the canonical form of an email entry, or null if it is invalid. A domain can be written
   * with {@code @} or {@code *@} before it.
   */
  public static @Nullable String emailEntry(String entry) {
    int at = entry.lastIndexOf('@');
    if (at <= 0 || (at == 1 && entry.startsWith("*"))) {
      return hostEntry(entry.substring(at + 1));
    }
    return Emails.isValid(byIdna2003(entry), Limits.defaults()) ? withCanonicalDomain(entry) : null;
  }

  /** Returns the forms of all entries that match a host. */
  public static Stream<String> matchingHost(String host) {
    String name = Hostnames.canonical(host);
    return Stream.concat(
        Stream.of(name),
        Stream.iterate(name.indexOf('.'), dot -> dot >= 0, dot -> name.indexOf('.', dot + 1))
            .map(dot -> BELOW + name.substring(dot + 1)));
  }

  /** Returns the forms of all entries that match an email address. */
  public static Stream<String> matchingEmail(String address) {
    return Stream.concat(
        Stream.of(withCanonicalDomain(address)), matchingHost(Emails.domain(address)));
  }

  /** Returns an address that has the domain of an entry, or is that entry. */
  public static String sampleEmail(String entry) {
    return entry.contains("@") ? entry : "a@" + entry;
  }

  /** Returns a host, address or entry as IDNA 2003 reads it, the standard that the JDK follows. */
  public static String byIdna2003(String text) {
    int host = text.lastIndexOf('@') + 1;
    return text.substring(0, host) + Hostnames.withoutDeviations(text.substring(host));
  }

  private static String withCanonicalDomain(String address) {
    int domain = address.indexOf('@') + 1;
    return address.substring(0, domain) + Hostnames.canonical(address.substring(domain));
  }
}
