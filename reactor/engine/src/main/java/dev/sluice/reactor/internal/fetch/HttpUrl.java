package dev.sluice.reactor.internal.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.net.UrlNormalizer;
import java.net.IDN;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An HTTP or HTTPS URL in encoded parts. Unlike {@link URI} it takes what people type: underscores
 * in host names, and spaces or braces further on.
 *
 * @param userInfo empty if there is none
 * @param query the pairs, such as {@code a=1}
 */
public record HttpUrl(
    String scheme, String userInfo, String host, int port, String path, List<String> query) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?<scheme>https?)://(?:(?<user>[^/?#]*)@)?(?<host>\\[[\\da-f:.]++]|[\\p{L}\\d_.-]++)"
              + "(?::(?<port>\\d{1,5}))?(?<path>/[^?#]*+)?(?:\\?(?<query>[^#]*+))?(?:#.*+)?");
  private static final Pattern UNSAFE =
      Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]|%(?!\\p{XDigit}{2})");
  private static final int MAX_PORT = 65_535;

  /** Reads a URL. The exception does not repeat the text, which may hold a password anywhere. */
  public static HttpUrl parse(String text) {
    Matcher url = FORM.matcher(text.strip());
    if (!url.matches()) {
      throw malformed();
    }
    String scheme = url.group("scheme").toLowerCase(Locale.ROOT);
    int port = url.group("port") == null ? usualPort(scheme) : Integer.parseInt(url.group("port"));
    if (port < 1 || port > MAX_PORT) {
      throw malformed();
    }
    return new HttpUrl(
        scheme,
        requireNonNullElse(url.group("user"), ""),
        IDN.toASCII(url.group("host")).toLowerCase(Locale.ROOT),
        port,
        escapeUnsafe(requireNonNullElse(url.group("path"), "/")),
        pairs(requireNonNullElse(url.group("query"), "")));
  }

  /** Appends a path, which may hold a query, with one slash in between. */
  public HttpUrl append(String pathAndQuery) {
    String[] parts = pathAndQuery.split("#", 2)[0].split("\\?", 2);
    String joined =
        parts[0].isEmpty()
            ? path
            : path.replaceFirst("/$", "") + "/" + escapeUnsafe(parts[0].replaceFirst("^/", ""));
    List<String> added = pairs(parts.length == 2 ? parts[1] : "");
    return new HttpUrl(
        scheme,
        userInfo,
        host,
        port,
        joined,
        Stream.concat(query.stream(), added.stream()).toList());
  }

  /** Sets parameters, in place of any with the same names. */
  public HttpUrl with(Map<String, List<String>> parameters) {
    List<String> all = new ArrayList<>(query);
    all.removeIf(pair -> parameters.containsKey(decode(pair.split("=", 2)[0])));
    parameters.forEach(
        (name, values) -> values.forEach(value -> all.add(encode(name) + "=" + encode(value))));
    return new HttpUrl(scheme, userInfo, host, port, path, List.copyOf(all));
  }

  /** Returns where a {@code Location} header leads, by RFC 3986. {@link URI} has older rules. */
  HttpUrl resolve(String location) {
    String reference = location.split("#", 2)[0];
    String base;
    if (reference.matches("[A-Za-z][\\w+.-]*+:.*+")) {
      base = "";
    } else if (reference.startsWith("/")) {
      base = reference.startsWith("//") ? scheme + ":" : origin();
    } else if (reference.isEmpty()) {
      base = toString();
    } else {
      base =
          origin()
              + (reference.startsWith("?") ? path : path.substring(0, path.lastIndexOf('/') + 1));
    }
    HttpUrl url = parse(base + reference);
    return new HttpUrl(
        url.scheme, "", url.host, url.port, UrlNormalizer.withoutDotSegments(url.path), url.query);
  }

  public boolean isSecure() {
    return scheme.equals("https");
  }

  public String origin() {
    return scheme + "://" + host + (port == usualPort(scheme) ? "" : ":" + port);
  }

  /** Returns the URL as it is requested, without the user-info. */
  @Override
  public String toString() {
    return origin() + path + (query.isEmpty() ? "" : "?" + String.join("&", query));
  }

  public static String encode(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  /** Undoes percent-encoding. A plus and a stray percent sign stay. */
  public static String decode(String text) {
    return URLDecoder.decode(escapeUnsafe(text).replace("+", "%2B"), UTF_8);
  }

  private static String escapeUnsafe(String text) {
    return UNSAFE.matcher(text).replaceAll(unsafe -> encode(unsafe.group()));
  }

  private static List<String> pairs(String query) {
    return query.isEmpty() ? List.of() : List.of(escapeUnsafe(query).split("&", -1));
  }

  private static int usualPort(String scheme) {
    return scheme.equals("https") ? 443 : 80;
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException(
        "The URL must have the form http[s]://[user:password@]host[:port][/path]");
  }
}
