package dev.sluice.internal.net;

import dev.sluice.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A URL or a relative reference in normal form. What browsers and libraries read in different ways
 * is refused, so that the host checked here is the host that any of them would visit.
 */
public final class Url {
  private static final Ascii SCHEME = Ascii.ALPHANUMERIC.and("+-.");
  private static final List<String> WEB_SCHEMES = List.of("https", "http", "wss", "ws", "ftp");
  private static final List<String> SCRIPT_SCHEMES = List.of("javascript", "vbscript", "data");

  private final String text;

  /** Where the colon after the scheme is, or -1. */
  private final int colon;

  /** Where the text after the two slashes starts, or -1. */
  private final int authorityStart;

  private final int pathStart;
  private final int pathEnd;

  /** Finds the parts as RFC 3986 does, without judging them. */
  Url(String text) {
    this.text = text;
    int end = SCHEME.skip(text, 0, text.length());
    colon = text.startsWith(":", end) && Ascii.LETTERS.has(text.charAt(0)) ? end : -1;
    authorityStart = text.startsWith("//", colon + 1) ? colon + 3 : -1;
    pathStart = authorityStart < 0 ? colon + 1 : endOfPart(text, authorityStart, '/');
    pathEnd = endOfPart(text, pathStart, '?');
  }

  /**
   * Parses a URL. A simple one that is already in normal form is not copied.
   *
   * @throws MalformedUrlException if the URL is invalid
   */
  public static Url parse(String text) {
    return parse(text, Limits.defaults());
  }

  /** Like {@link #parse(String)}, but charges the validation's budget. */
  public static Url parse(String text, Limits work) {
    var url = new Url(text);
    return url.isPlain() ? url : UrlNormalizer.normalize(url, work);
  }

  /** Takes apart a text that came out of {@link #parse}. */
  public static Url ofNormal(String text) {
    return new Url(text);
  }

  /** Whether this is the common case, which is sure to be valid and in normal form. */
  boolean isPlain() {
    return colon > 0
        && authorityStart > 0
        && pathStart < pathEnd
        && !Ascii.UPPER.hasAny(text, 0, pathStart)
        && Hostnames.isUrlName(text, authorityStart, pathStart)
        && !HostCharacters.mayHoldPunycode(text, authorityStart, pathStart)
        && UrlNormalizer.PATH.hasAll(text, pathStart, pathEnd)
        && text.indexOf("/.", pathStart) < 0
        && (pathEnd == text.length()
            || UrlNormalizer.QUERY.hasAll(text, pathEnd + 1, text.length()));
  }

  public boolean isAbsolute() {
    return colon > 0;
  }

  /** Whether the scheme is this one, given in lower case. */
  public boolean hasScheme(String scheme) {
    return colon == scheme.length() && text.startsWith(scheme);
  }

  public boolean hasHost() {
    return authorityStart >= 0 && authorityStart < pathStart;
  }

  /** Whether a browser would execute the URL, even if it appears to have a host. */
  public boolean isScript() {
    return hasOneOf(SCRIPT_SCHEMES);
  }

  /** Returns the host without a final dot or brackets; empty if there is none. */
  public String host() {
    if (!hasHost()) {
      return "";
    }
    int start = Math.max(authorityStart, text.lastIndexOf('@', pathStart - 1) + 1);
    if (text.charAt(start) == '[') {
      return text.substring(start + 1, text.indexOf(']', start));
    }
    int end = Math.min(pathStart, endOfPart(text, start, ':'));
    return text.substring(start, Hostnames.withoutFinalDot(text, start, end));
  }

  /** Returns the URL without its query and fragment. */
  public Url withoutQuery() {
    return pathEnd == text.length() ? this : new Url(text.substring(0, pathEnd));
  }

  /** Returns the URL that this one means in a document at {@code base}, which has a host. */
  public Url resolveAgainst(Url base) {
    if (isAbsolute()) {
      return this;
    }
    int kept;
    if (authorityStart >= 0) {
      kept = base.colon + 1;
    } else if (text.startsWith("/")) {
      kept = base.pathStart;
    } else if (pathEnd > 0) {
      String folder = base.path().substring(0, base.path().lastIndexOf('/') + 1);
      return parse(
          base.text.substring(0, base.pathStart) + (folder.isEmpty() ? "/" : folder) + text);
    } else {
      int fragment = base.text.indexOf('#');
      kept = text.startsWith("?") ? base.pathEnd : fragment < 0 ? base.text.length() : fragment;
    }
    return parse(base.text.substring(0, kept) + text);
  }

  /** Whether the scheme is one that always has a host. */
  boolean isWeb() {
    return hasOneOf(WEB_SCHEMES);
  }

  String scheme() {
    return text.substring(0, Math.max(0, colon));
  }

  @Nullable String authority() {
    return authorityStart < 0 ? null : text.substring(authorityStart, pathStart);
  }

  String path() {
    return text.substring(pathStart, pathEnd);
  }

  /** Returns the query and the fragment, including {@code ?} and {@code #}. */
  String tail() {
    return text.substring(pathEnd);
  }

  @Override
  public String toString() {
    return text;
  }

  private boolean hasOneOf(List<String> schemes) {
    for (int i = 0; i < schemes.size(); i++) {
      String scheme = schemes.get(i);
      if (colon == scheme.length() && text.regionMatches(true, 0, scheme, 0, colon)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the index of the next {@code mark}, query or fragment, or else the length. */
  private static int endOfPart(String text, int from, char mark) {
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == mark || c == '?' || c == '#') {
        return at;
      }
    }
    return text.length();
  }
}
