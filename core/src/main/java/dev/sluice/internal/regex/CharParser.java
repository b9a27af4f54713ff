package dev.sluice.internal.regex;

import org.jspecify.annotations.Nullable;

/** Reads the parts of a pattern that stand for one character: literals, escapes and classes. */
final class CharParser {
  static final String SYNTAX = "^$\\.*+?()[]{}|/";

  private final Cursor in;
  private final Flags flags;
  private final boolean hasNamedGroups;

  CharParser(Cursor in, Flags flags, boolean hasNamedGroups) {
    this.in = in;
    this.flags = flags;
    this.hasNamedGroups = hasNamedGroups;
  }

  CharSet read() {
    if (in.take(".")) {
      return flags.dotAll() ? CharSet.ALL : CharSet.LINE_END.negate();
    }
    return in.take("[") ? characterClass() : flags.withCases(member(false));
  }

  private CharSet characterClass() {
    boolean negated = in.take("^");
    var members = new CharSet.Builder();
    while (!in.take("]")) {
      CharSet first = member(true);
      members.add(first);
      if (!in.sees("-]") && in.take("-")) {
        members.add(range(first, member(true)));
      }
    }
    CharSet set = flags.withCases(members.build());
    return negated ? set.negate() : set;
  }

  private CharSet range(CharSet first, CharSet last) {
    if (first.single() < 0 || last.single() < 0) {
      refuseIfStrict("a range needs single characters");
      return new CharSet.Builder().add('-', '-').add(last).build();
    }
    if (first.single() > last.single()) {
      throw in.error("a range is out of order");
    }
    return CharSet.ranges(first.single(), last.single());
  }

  private CharSet member(boolean inClass) {
    if (in.atEnd()) {
      throw in.error("a closing ] is missing");
    }
    if (!in.take("\\")) {
      return CharSet.of(in.next(flags.unicode()));
    }
    int c = in.next(flags.unicode());
    CharSet named = namedSet(c);
    if (named != null) {
      return Character.isUpperCase(c) ? named.negate() : named;
    }
    return CharSet.of(escaped(c, inClass));
  }

  private @Nullable CharSet namedSet(int letter) {
    return switch (letter) {
      case 'd', 'D' -> CharSet.DIGIT;
      case 's', 'S' -> CharSet.SPACE;
      case 'w', 'W' -> flags.wordCharacters();
      case 'p', 'P' ->
          flags.unicode() && in.take("{") ? UnicodeProperties.named(in.until("}")) : null;
      default -> null;
    };
  }

  private int escaped(int c, boolean inClass) {
    int meant =
        switch (c) {
          case 'b' -> '\b';
          case 'f' -> '\f';
          case 'n' -> '\n';
          case 'r' -> '\r';
          case 't' -> '\t';
          case 'v' -> 0x0B;
          case 'c' -> control(inClass);
          case 'x' -> in.number(16, 2, 2);
          case 'u' -> unicodeEscape();
          case '0', '1', '2', '3', '4', '5', '6', '7' -> octal(c);
          default -> SYNTAX.indexOf(c) >= 0 || (inClass && c == '-') ? c : -1;
        };
    if (meant < 0 && (flags.unicode() || (c == 'k' && hasNamedGroups))) {
      throw in.error("an escape is not valid");
    }
    return meant < 0 ? c : meant;
  }

  private int control(boolean inClass) {
    int c = in.peek();
    boolean letter = c < 0x80 && Character.isLetter(c);
    if (letter || (inClass && !flags.unicode() && CharSet.WORD.contains(c))) {
      return in.next(false) % 32;
    }
    refuseIfStrict("an escape is not valid");
    in.moveTo(in.position() - 1);
    return '\\';
  }

  private int octal(int firstDigit) {
    if (firstDigit != '0' || CharSet.DIGIT.contains(in.peek())) {
      refuseIfStrict("an escape is not valid");
    }
    in.moveTo(in.position() - 1);
    return in.number(8, 1, firstDigit <= '3' ? 3 : 2);
  }

  private int unicodeEscape() {
    if (flags.unicode() && in.take("{")) {
      int c = in.number(16);
      return in.take("}") && c <= Character.MAX_CODE_POINT ? c : -1;
    }
    int unit = in.number(16, 4, 4);
    int end = in.position();
    if (flags.unicode() && Character.isHighSurrogate((char) unit) && in.take("\\u")) {
      int low = in.number(16, 4, 4);
      if (Character.isLowSurrogate((char) low)) {
        return Character.toCodePoint((char) unit, (char) low);
      }
      in.moveTo(end);
    }
    return unit;
  }

  /** Without the flag {@code u}, JavaScript reads many mistakes as plain characters. */
  private void refuseIfStrict(String reason) {
    if (flags.unicode()) {
      throw in.error(reason);
    }
  }
}
