package dev.sluice.internal.net;

import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.net.MalformedUrlException.Fault;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks each part of a URL and writes it in normal form. */
public final class UrlNormalizer {
  private static final Ascii USER = Ascii.ALPHANUMERIC.and("-._~!$&'()*+,;=:");
  static final Ascii PATH = USER.and("@/");
  static final Ascii QUERY = PATH.and("?[]");

  private static final HexFormat ESCAPES = HexFormat.of().withUpperCase().withPrefix("%");
  private static final Map<String, Integer> DEFAULT_PORTS =
      Map.of("http", 80, "https", 443, "ws", 80, "wss", 443, "ftp", 21);

  private UrlNormalizer() {}

  static Url normalize(Url url, Limits work) {
    String text = url.toString();
    String scheme = url.scheme().toLowerCase(Locale.ROOT);
    String authority = url.authority();
    String path = url.path();
    require(text.codePoints().noneMatch(UrlNormalizer::isRefused), Fault.CHARACTER);
    // Browsers take a backslash before the query for a slash, and libraries do not.
    require(text.lastIndexOf('\\', text.length() - url.tail().length() - 1) < 0, Fault.CHARACTER);
    require(url.isAbsolute() || (!text.isEmpty() && !startsLikeScheme(path)), Fault.SYNTAX);
    boolean needsHost = url.isWeb() || (!url.isAbsolute() && authority != null);
    require(url.hasHost() || !needsHost, Fault.NO_HOST);

    var normal = new StringBuilder(url.isAbsolute() ? scheme + ":" : "");
    if (authority != null) {
      normal.append("//").append(authority.isEmpty() ? "" : authority(authority, scheme, work));
      path = withoutDotSegments(path.isEmpty() && url.isWeb() ? "/" : path);
    }
    normal.append(encode(path, PATH));
    String tail = url.tail();
    int hash = tail.indexOf('#');
    normal.append(encode(hash < 0 ? tail : tail.substring(0, hash), QUERY));
    if (hash >= 0) {
      normal.append('#').append(encode(tail.substring(hash + 1), QUERY));
    }
    return new Url(normal.toString());
  }

  /** Returns a name in lower-case ASCII or an address in its standard notation, or else null. */
  static @Nullable String host(String host) {
    if (host.startsWith("[") && host.endsWith("]")) {
      IpAddress address = IpAddress.parse(host.substring(1, host.length() - 1));
      return address == null || address.v4() ? null : "[" + address + "]";
    }
    if (IpAddress.isV4(host)) {
      return host;
    }
    // The JDK follows IDNA 2003, which sends these letters to other hosts than browsers do.
    boolean disputed = host.chars().anyMatch(c -> "ßẞς".indexOf(c) >= 0);
    String name = disputed ? null : Hostnames.toAscii(host);
    return name != null && Hostnames.isUrlName(name, 0, name.length()) ? name : null;
  }

  private static String authority(String authority, String scheme, Limits work) {
    int hostStart = authority.indexOf('@') + 1;
    int colon = authority.lastIndexOf(':');
    boolean hasPort = colon >= hostStart && colon > authority.lastIndexOf(']');
    String written = authority.substring(hostStart, hasPort ? colon : authority.length());
    Hostnames.spendOn(written, work);
    String host = host(written);
    if (host == null || !HostCharacters.areSound(written)) {
      throw new MalformedUrlException(Fault.HOST);
    }
    String user = hostStart > 1 ? encode(authority.substring(0, hostStart - 1), USER) + "@" : "";
    return user + host + (hasPort ? port(authority.substring(colon + 1), scheme) : "");
  }

  private static String port(String digits, String scheme) {
    if (digits.isEmpty()) {
      return "";
    }
    require(digits.length() <= 5 && Ascii.DIGITS.hasAll(digits, 0, digits.length()), Fault.PORT);
    int port = Integer.parseInt(digits);
    require(port <= Ports.MAX, Fault.PORT);
    return port == DEFAULT_PORTS.getOrDefault(scheme, -1) ? "" : ":" + port;
  }

  private static boolean startsLikeScheme(String path) {
    int colon = path.indexOf(':');
    return colon >= 0 && path.lastIndexOf('/', colon) < 0;
  }

  /** Resolves {@code .} and {@code ..} in a path that is empty or starts with a slash. */
  public static String withoutDotSegments(String path) {
    if (path.isEmpty()) {
      return path;
    }
    var kept = new ArrayDeque<String>();
    boolean endsInDots = false;
    for (String segment : path.substring(1).split("/", -1)) {
      String dots = segment.replace("%2e", ".").replace("%2E", ".");
      endsInDots = dots.equals(".") || dots.equals("..");
      if (dots.equals("..")) {
        kept.pollLast();
      } else if (!endsInDots) {
        kept.add(segment);
      }
    }
    if (endsInDots) {
      kept.add("");
    }
    return "/" + String.join("/", kept);
  }

  /** Percent-encodes what may not stand in a part, and leaves its escapes as they are. */
  private static String encode(String part, Ascii allowed) {
    var encoded = new StringBuilder(part.length());
    int at = 0;
    while (at < part.length()) {
      int c = part.codePointAt(at);
      at += Character.charCount(c);
      if (allowed.has(c)
          || (c == '%' && at + 2 <= part.length() && Ascii.HEX.hasAll(part, at, at + 2))) {
        encoded.append((char) c);
      } else {
        ESCAPES.formatHex(encoded, Character.toString(c).getBytes(StandardCharsets.UTF_8));
      }
    }
    return encoded.toString();
  }

  private static boolean isRefused(int c) {
    return Character.isISOControl(c)
        || (Character.isBmpCodePoint(c)
            && (Texts.isSpace((char) c) || Character.isSurrogate((char) c)));
  }

  private static void require(boolean condition, Fault fault) {
    if (!condition) {
      throw new MalformedUrlException(fault);
    }
  }
}
