package dev.sluice.internal.regex;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a well-formed Java pattern for a whole text so that it takes the same texts in
 * JavaScript, with the flag {@code u}. Unlike {@link JavaSyntax} it keeps Java's meaning, and gives
 * up on all but the usual classes, groups and quantifiers.
 */
final class PortableJavaSyntax {
  private static final Pattern QUANTIFIER = Pattern.compile("(?:[*+?]|\\{\\d+(?:,\\d*)?})\\??");
  private static final Pattern GROUP = Pattern.compile("\\((?:\\?:|\\?<\\p{Alnum}+>|(?!\\?))");
  private static final Pattern LOOK_AHEAD = Pattern.compile("\\(\\?[=!]");
  private static final Pattern ANCHOR = Pattern.compile("\\^|\\$(?=\\||\\z)");
  private static final Pattern SAME_SET = Pattern.compile("\\\\[dDwW]");
  private static final Pattern CLASS_START = Pattern.compile("\\[\\^?+(?!])");
  private static final Pattern RANGE_DASH = Pattern.compile("-(?!])");
  private static final Pattern SAME_ESCAPE =
      Pattern.compile("\\\\(?:[tnrf]|x\\p{XDigit}{2}|u(?![dD][89a-fA-F])\\p{XDigit}{4})");
  private static final Pattern ESCAPED_SIGN = Pattern.compile("\\\\[\\p{Punct} ]");
  private static final Pattern PLAIN = Pattern.compile("[^\\\\^$.|?*+()\\[\\]{}\\p{Cs}]");
  private static final Pattern PLAIN_IN_CLASS = Pattern.compile("(?!&&)[^\\\\\\[\\]\\p{Cs}]");

  // Java's dot and spaces are other sets than JavaScript's.
  private static final String DOT = "[^\\n\\r\\u0085\\u2028\\u2029]";
  private static final String SPACES = " \\t\\n\\x0B\\f\\r";

  private final String source;
  private final StringBuilder out = new StringBuilder();
  private int at;

  private PortableJavaSyntax(String source) {
    this.source = source;
  }

  /** Returns the rewritten pattern, or null. */
  static @Nullable String rewrite(String source) {
    var syntax = new PortableJavaSyntax(source);
    return syntax.alternatives(true) && syntax.at == source.length() ? syntax.out.toString() : null;
  }

  /** Accepts anchors and look-aheads only at the top level: in a repeat, the engines differ. */
  private boolean alternatives(boolean outermost) {
    while (at < source.length() && source.charAt(at) != ')') {
      if (outermost && copy(LOOK_AHEAD)) {
        if (!restOfGroup()) {
          return false;
        }
      } else if (!put("|", "|") && !(outermost && copy(ANCHOR))) {
        if (!atom()) {
          return false;
        }
        copy(QUANTIFIER);
      }
    }
    return true;
  }

  private boolean restOfGroup() {
    return alternatives(false) && put(")", ")");
  }

  private boolean atom() {
    if (copy(GROUP)) {
      return restOfGroup();
    } else if (put("[\\s\\S]", "[\\s\\S]")) {
      return true;
    } else if (copy(CLASS_START)) {
      return restOfClass();
    }
    return put(".", DOT)
        || put("\\s", "[" + SPACES + "]")
        || put("\\S", "[^" + SPACES + "]")
        || copy(SAME_SET)
        || character(false);
  }

  private boolean restOfClass() {
    while (!put("]", "]")) {
      if (put("\\s", SPACES) || copy(SAME_SET)) {
        // After a set, Java reads a dash as itself and JavaScript refuses it.
        if (source.startsWith("--", at)) {
          return false;
        } else if (!source.startsWith("-]", at)) {
          put("-", "\\-");
        }
      } else if (!character(true) || (copy(RANGE_DASH) && !character(true))) {
        return false;
      }
    }
    return true;
  }

  private boolean character(boolean inClass) {
    String escaped = take(ESCAPED_SIGN);
    if (escaped == null) {
      return copy(SAME_ESCAPE) || copy(inClass ? PLAIN_IN_CLASS : PLAIN);
    }
    // The flag u forbids a needless escape.
    char sign = escaped.charAt(1);
    boolean special = CharParser.SYNTAX.indexOf(sign) >= 0 || (inClass && sign == '-');
    out.append(special ? escaped : String.valueOf(sign));
    return true;
  }

  private boolean put(String java, String javaScript) {
    boolean found = source.startsWith(java, at);
    if (found) {
      at += java.length();
      out.append(javaScript);
    }
    return found;
  }

  private boolean copy(Pattern token) {
    String found = take(token);
    out.append(found == null ? "" : found);
    return found != null;
  }

  private @Nullable String take(Pattern token) {
    Matcher matcher = token.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }
}
