package dev.sluice.internal.regex;

import static java.util.Map.entry;

import dev.sluice.internal.data.Texts;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Translates a {@link Pattern} to JavaScript's syntax, and rejects what has no equivalent. */
final class JavaSyntax {
  private static final String HORIZONTAL =
      " \\t\\xA0\\u1680\\u180E\\u2000-\\u200A\\u202F\\u205F\\u3000";
  private static final String VERTICAL = "\\n-\\r\\x85\\u2028\\u2029";

  private static final Map<String, String> POSIX =
      Map.ofEntries(
          entry("Lower", "a-z"),
          entry("Upper", "A-Z"),
          entry("ASCII", "\\x00-\\x7F"),
          entry("Alpha", "a-zA-Z"),
          entry("Digit", "0-9"),
          entry("Alnum", "a-zA-Z0-9"),
          entry("Punct", "!-\\/:-@\\[-`{-~"),
          entry("Graph", "!-~"),
          entry("Print", " -~"),
          entry("Blank", " \\t"),
          entry("Cntrl", "\\x00-\\x1F\\x7F"),
          entry("XDigit", "0-9a-fA-F"),
          entry("Space", " \\t-\\r"));

  private final Pattern pattern;
  private final Cursor in;
  private final StringBuilder out = new StringBuilder();
  private boolean inClass;

  /** Whether to write for the flag {@code u}, which forbids needless escapes. */
  private final boolean strict;

  private boolean needsUnicode;

  private JavaSyntax(Pattern pattern, boolean strict) {
    this.pattern = pattern;
    this.in = new Cursor(pattern.pattern());
    this.strict = strict;
    this.needsUnicode =
        has(Pattern.UNICODE_CASE)
            || pattern.pattern().codePoints().anyMatch(Character::isSupplementaryCodePoint);
  }

  /** Returns the {@code /body/flags} form. */
  static String translate(Pattern pattern) {
    var lenient = new JavaSyntax(pattern, false);
    String text = lenient.translate();
    return lenient.needsUnicode ? new JavaSyntax(pattern, true).translate() : text;
  }

  private String translate() {
    if (has(Pattern.CANON_EQ | Pattern.UNIX_LINES | Pattern.UNICODE_CHARACTER_CLASS)) {
      throw unsupported("a flag among CANON_EQ, UNIX_LINES and UNICODE_CHARACTER_CLASS");
    }
    if (has(Pattern.LITERAL)) {
      pattern.pattern().codePoints().forEach(this::literal);
    } else {
      skipLeadingFlags();
      while (!in.atEnd()) {
        token(in.next(true));
      }
    }
    var flags =
        new Flags(
            false,
            has(Pattern.CASE_INSENSITIVE),
            has(Pattern.MULTILINE),
            has(Pattern.DOTALL),
            strict);
    return "/" + (out.isEmpty() ? "(?:)" : out) + "/" + flags;
  }

  /**
   * Skips inline flags such as {@code (?i)} at the start, since {@link Pattern#flags} already
   * includes them.
   */
  private void skipLeadingFlags() {
    int end = 0;
    while (in.take("(?")) {
      while (in.seesOneOf("imsux-")) {
        in.next(false);
      }
      if (!in.take(")")) {
        break;
      }
      end = in.position();
    }
    in.moveTo(end);
  }

  private void token(int c) {
    if (c == '\\') {
      escape(in.next(true));
    } else if (has(Pattern.COMMENTS) && (c == '#' || c == ' ' || (c >= '\t' && c <= '\r'))) {
      while (c == '#' && !in.atEnd() && !CharSet.LINE_END.contains(in.peek())) {
        in.next(false);
      }
    } else if (inClass) {
      classMember(c);
    } else if (c == '[') {
      inClass = true;
      out.append(in.take("^") ? "[^" : "[").append(in.take("]") ? "\\]" : "");
    } else if (c == '(' && in.sees("?") && !startsSharedGroup()) {
      throw unsupported(in.sees("?>") ? "an atomic group" : "a flag after the start");
    } else if (c == '{' || c == '*' || c == '+' || c == '?') {
      out.append((char) c).append(c == '{' ? in.until("}") + "}" : "");
      if (in.sees("+")) {
        throw unsupported("a possessive quantifier");
      }
    } else {
      out.append(strict && (c == ']' || c == '}') ? "\\" : "").appendCodePoint(c);
    }
  }

  private boolean startsSharedGroup() {
    return in.sees("?:") || in.sees("?=") || in.sees("?!") || in.sees("?<");
  }

  private void classMember(int c) {
    if (c == '[' || (c == '&' && in.sees("&"))) {
      throw unsupported("a union or intersection of classes");
    }
    inClass = c != ']';
    out.appendCodePoint(c);
  }

  private void escape(int c) {
    String start = has(Pattern.MULTILINE) ? "(?<![^])" : "^";
    String end = has(Pattern.MULTILINE) ? "(?![^])" : "$";
    switch (c) {
      case 'Q' -> {
        while (!in.atEnd() && !in.take("\\E")) {
          literal(in.next(true));
        }
      }
      case 'A' -> out.append(start);
      case 'z' -> out.append(end);
      case 'Z' -> out.append("(?=(?:\\r\\n|[\\n\\r\\x85\\u2028\\u2029])?" + end + ")");
      case 'R' -> out.append("(?:\\r\\n|[" + VERTICAL + "])");
      case 'h', 'H' -> members(HORIZONTAL, c == 'H');
      case 'v', 'V' -> members(VERTICAL, c == 'V');
      case 'p', 'P' ->
          property(in.take("{") ? in.until("}") : Character.toString(in.next(true)), c);
      case 'a' -> literal(0x07);
      case 'e' -> literal(0x1B);
      case 'c' -> literal(in.next(true) ^ 0x40);
      case '0' -> literal(in.number(8, 1, in.seesOneOf("0123") ? 3 : 2));
      case 'x' -> literal(in.take("{") ? Integer.parseInt(in.until("}"), 16) : in.number(16, 2, 2));
      case 'N' -> literal(Character.codePointOf(in.until("}").substring(1)));
      case 'u' -> {
        int unit = in.number(16, 4, 4);
        needsUnicode |= Character.isSurrogate((char) unit);
        out.append(String.format(Locale.ROOT, "\\u%04X", unit));
      }
      case '1', '2', '3', '4', '5', '6', '7', '8', '9' -> backReference();
      case 'd', 'D', 's', 'S', 'w', 'W' -> {
        out.append('\\').append((char) c);
        endSet();
      }
      default -> plainEscape(c);
    }
  }

  private void plainEscape(int c) {
    if (c == 'G' || c == 'X' || (c == 'b' && in.sees("{g}"))) {
      throw unsupported(c == 'b' ? "\\b{g}" : "\\" + (char) c);
    }
    if ("bBfknrt".indexOf(c) >= 0 || (!strict && c > ' ' && c < 0x7F)) {
      out.append('\\').append((char) c);
    } else {
      literal(c);
    }
  }

  private void backReference() {
    in.moveTo(in.position() - 1);
    int group = in.number(10);
    if (group > pattern.matcher("").groupCount()) {
      throw unsupported("a reference to the missing group " + group);
    }
    out.append('\\').append(group);
  }

  private void property(String name, int letter) {
    String members = POSIX.get(name);
    if (members != null) {
      members(members, letter == 'P');
      return;
    }
    String bare = name.startsWith("Is") ? name.substring(2) : name;
    String renamed = bare.replace("script=", "sc=").replace("general_category=", "gc=");
    String known = isProperty(renamed) ? renamed : "sc=" + renamed;
    if (!isProperty(known)) {
      throw unsupported("the property " + Texts.quote(name));
    }
    needsUnicode = true;
    out.append('\\').append((char) letter).append('{').append(known).append('}');
    endSet();
  }

  private static boolean isProperty(String name) {
    try {
      UnicodeProperties.named(name);
      return true;
    } catch (IllegalArgumentException unknown) {
      return false;
    }
  }

  private void members(String members, boolean negated) {
    if (inClass && negated) {
      throw unsupported("a negated class inside a class");
    }
    out.append(inClass ? members : (negated ? "[^" : "[") + members + "]");
    endSet();
  }

  /**
   * Escapes a dash that follows a set of characters inside a class, since it does not start a range
   * there.
   */
  private void endSet() {
    if (inClass && !in.sees("-]") && in.take("-")) {
      out.append("\\-");
    }
  }

  private void literal(int c) {
    needsUnicode |= Character.isSupplementaryCodePoint(c);
    // A plain digit could join the back-reference before it.
    boolean joins = CharSet.DIGIT.contains(c) && endsInBackReference();
    if (joins || Character.isISOControl(c)) {
      out.append(String.format(Locale.ROOT, "\\x%02X", c));
    } else {
      boolean special = CharParser.SYNTAX.indexOf(c) >= 0 || (inClass && c == '-');
      out.append(special ? "\\" : "").appendCodePoint(c);
    }
  }

  private boolean endsInBackReference() {
    int at = out.length() - 1;
    while (at >= 0 && out.length() - at <= 3 && CharSet.DIGIT.contains(out.charAt(at))) {
      at--;
    }
    return at >= 0 && at < out.length() - 1 && out.charAt(at) == '\\';
  }

  private boolean has(int flags) {
    return (pattern.flags() & flags) != 0;
  }

  private static IllegalArgumentException unsupported(String what) {
    return new IllegalArgumentException(what + " has no equal in JavaScript's patterns");
  }
}
