package dev.sluice.internal.regex;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression as JSON Schema has them: without flags, and matched by code point. The body
 * is kept where it means the same, and otherwise written anew with the flags worked in.
 *
 * @param isExact false if some text may be judged differently
 */
public record PortablePattern(String text, boolean isExact) {
  public static PortablePattern of(Regex regex) {
    Flags flags = Flags.parse(regex.flags());
    Term tree = Parser.parse(regex.body(), flags).root();
    var writer = new Writer(flags);
    String written = writer.write(tree);
    return new PortablePattern(
        written.equals(withoutFlags(regex.body())) ? regex.body() : written, writer.exact);
  }

  private static @Nullable String withoutFlags(String body) {
    try {
      return new Writer(Flags.UNICODE).write(Parser.parse(body, Flags.UNICODE).root());
    } catch (IllegalArgumentException onlyValidWithoutUnicode) {
      return null;
    }
  }

  private static final class Writer {
    private static final String IN_LINE = "[^\\n\\r\\u2028\\u2029]";

    private final Flags flags;
    private boolean exact = true;

    /** Whether the position may lie between the halves of a surrogate pair. */
    private boolean inPair;

    Writer(Flags flags) {
      this.flags = flags;
    }

    String write(Term node) {
      if (node instanceof Term.Chars chars) {
        exact &= !takesHalves(chars.set());
        inPair = false;
        return set(chars.set());
      } else if (node instanceof Term.Sequence sequence) {
        return sequence.parts().stream().map(this::write).collect(joining());
      } else if (node instanceof Term.Choice choice) {
        return choice(choice);
      } else if (node instanceof Term.Group group) {
        return "(" + write(group.body()) + ")";
      } else if (node instanceof Term.Repeat repeat) {
        return repeated(repeat) + quantifier(repeat);
      } else if (node instanceof Term.Look look) {
        exact &= !inPair;
        String body = write(look.body());
        inPair = false;
        return "(?" + (look.behind() ? "<" : "") + (look.negated() ? "!" : "=") + body + ")";
      } else if (node instanceof Term.BackReference reference) {
        exact &= !flags.ignoreCase() && !inPair;
        return "(?:\\" + reference.group() + ")";
      }
      return anchor((Term.Anchor) node);
    }

    private String choice(Term.Choice choice) {
      boolean before = inPair;
      boolean after = false;
      var all = new StringJoiner("|", "(?:", ")");
      for (Term alternative : choice.alternatives()) {
        inPair = before;
        all.add(write(alternative));
        after |= inPair;
      }
      inPair = after;
      return all.toString();
    }

    /**
     * Writes the body of a repeat. An unbounded repeat of surrogate halves matches the same texts
     * as a repeat of code points, unless two repeats can split one surrogate pair between them.
     */
    private String repeated(Term.Repeat repeat) {
      if (repeat.body() instanceof Term.Chars chars && takesHalves(chars.set())) {
        exact &=
            repeat.max() == Term.Repeat.UNBOUNDED
                && repeat.min() <= (inPair ? 0 : 1)
                && chars.set().contains(Character.MAX_CODE_POINT)
                && chars
                    .set()
                    .edges()
                    .noneMatch(
                        edge -> edge > Character.MIN_SURROGATE && edge <= Character.MAX_SURROGATE);
        inPair = true;
        return set(chars.set());
      }
      boolean before = inPair;
      String body = write(repeat.body());
      exact &= !inPair || repeat.min() < 2;
      inPair |= before && repeat.min() == 0;
      return repeat.body() instanceof Term.Chars ? body : "(?:" + body + ")";
    }

    private static String quantifier(Term.Repeat repeat) {
      boolean open = repeat.max() == Term.Repeat.UNBOUNDED;
      String count =
          open && repeat.min() < 2
              ? (repeat.min() == 0 ? "*" : "+")
              : "{"
                  + repeat.min()
                  + (repeat.min() == repeat.max() ? "" : open ? "," : "," + repeat.max())
                  + "}";
      return repeat.greedy() ? count : count + "?";
    }

    private String anchor(Term.Anchor anchor) {
      boolean foldsWords = flags.ignoreCase() && flags.unicode();
      exact &= anchor != Term.Anchor.WORD_EDGE || !foldsWords;
      exact &= anchor != Term.Anchor.NO_WORD_EDGE || (flags.unicode() && !foldsWords);
      return switch (anchor) {
        case TEXT_START -> "^";
        case TEXT_END -> "$";
        case LINE_START -> "(?<!" + IN_LINE + ")";
        case LINE_END -> "(?!" + IN_LINE + ")";
        case WORD_EDGE -> "\\b";
        case NO_WORD_EDGE -> "\\B";
      };
    }

    private boolean takesHalves(CharSet set) {
      return !flags.unicode()
          && (set.contains(Character.MIN_SURROGATE)
              || set.edges()
                  .anyMatch(
                      edge -> edge > Character.MIN_SURROGATE && edge <= Character.MAX_SURROGATE));
    }

    private static String set(CharSet set) {
      if (set.single() >= 0) {
        return character(set.single(), CharParser.SYNTAX);
      }
      boolean negated = set.contains(Character.MAX_CODE_POINT);
      int[] edges = (negated ? set.negate() : set).edges().toArray();
      if (edges.length == 0) {
        return negated ? "[\\s\\S]" : "[^\\s\\S]";
      }
      var members = new StringBuilder(negated ? "[^" : "[");
      for (int i = 0; i < edges.length; i += 2) {
        members.append(member(edges[i]));
        if (edges[i + 1] - 1 > edges[i]) {
          members.append('-').append(member(edges[i + 1] - 1));
        }
      }
      return members.append(']').toString();
    }

    private static String member(int c) {
      return character(c, CharParser.SYNTAX + "-");
    }

    /**
     * Writes one character. One above U+FFFF is written literally, because no escape for it works
     * in every regex dialect.
     */
    private static String character(int c, String special) {
      if ((c < ' ' || c > '~') && Character.isBmpCodePoint(c)) {
        return String.format(Locale.ROOT, "\\u%04x", c);
      }
      return (special.indexOf(c) >= 0 ? "\\" : "") + Character.toString(c);
    }
  }
}
