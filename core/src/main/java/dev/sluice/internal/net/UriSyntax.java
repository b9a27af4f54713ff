package dev.sluice.internal.net;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The grammars of RFC 3986, 3987 and 6570. Unlike {@link Url}, they say nothing about what can be
 * reached.
 */
public final class UriSyntax {
  private static final String INTERNATIONAL =
      "\\x{A0}-\\x{D7FF}\\x{F900}-\\x{FDCF}\\x{FDF0}-\\x{FFEF}\\x{10000}-\\x{EFFFD}";
  private static final String PRIVATE = "\\x{E000}-\\x{F8FF}\\x{F0000}-\\x{10FFFD}";
  private static final Pattern URI_REFERENCE = reference("", "");
  private static final Pattern IRI_REFERENCE = reference(INTERNATIONAL, PRIVATE);
  private static final Pattern BROKEN_ESCAPE = Pattern.compile("%(?!\\p{XDigit}{2})");
  private static final Pattern FUTURE_ADDRESS =
      Pattern.compile("[vV]\\p{XDigit}++\\.[\\w.~!$&'()*+,;=:-]++");
  private static final String VARIABLE = "[\\w%]++(?:\\.[\\w%]++)*+(?::[1-9]\\d{0,3}|\\*)?";
  private static final Pattern TEMPLATE =
      Pattern.compile(
          "(?:[!#-;=?-\\[\\]_a-z~"
              + INTERNATIONAL
              + PRIVATE
              + "]++|\\{[+#./;?&=,!@|]?"
              + VARIABLE
              + "(?:,"
              + VARIABLE
              + ")*+})*+");

  private UriSyntax() {}

  private static Pattern reference(String further, String inQuery) {
    String plain = "\\w.~%!$&'()*+,;=\\-" + further;
    return Pattern.compile(
        "(?:(?<scheme>[A-Za-z][A-Za-z\\d+.-]*+):|(?![^/?#:]*+:))"
            + "(?://(?:[%1$s:]*+@)?(?:\\[(?<literal>[^\\]]*+)]|[%1$s]*+)(?::\\d*+)?(?![^/?#])|(?!//))"
                .formatted(plain)
            + "[%1$s:@/]*+(?:\\?[%1$s:@/?%2$s]*+)?(?:#[%1$s:@/?]*+)?".formatted(plain, inQuery));
  }

  public static boolean isUri(String text, boolean isInternational, boolean mayBeRelative) {
    Matcher parts = (isInternational ? IRI_REFERENCE : URI_REFERENCE).matcher(text);
    if (!parts.matches() || BROKEN_ESCAPE.matcher(text).find()) {
      return false;
    }
    String literal = parts.group("literal");
    return (mayBeRelative || parts.group("scheme") != null)
        && (literal == null
            || FUTURE_ADDRESS.matcher(literal).matches()
            || (literal.contains(":") && IpAddress.parse(literal) != null));
  }

  public static boolean isTemplate(String text) {
    return TEMPLATE.matcher(text).matches() && !BROKEN_ESCAPE.matcher(text).find();
  }
}
