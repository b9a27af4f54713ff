package dev.sluice.internal.regex;

import java.util.List;

/** A part of a parsed pattern. */
sealed interface Term {
  /** One character out of a set. */
  record Chars(CharSet set) implements Term {}

  record Sequence(List<Term> parts) implements Term {}

  record Choice(List<Term> alternatives) implements Term {}

  record Group(int number, Term body) implements Term {}

  /** A quantifier. Each round forgets the groups from {@code firstGroup} to {@code lastGroup}. */
  record Repeat(Term body, int min, int max, boolean greedy, int firstGroup, int lastGroup)
      implements Term {
    static final int UNBOUNDED = Integer.MAX_VALUE;
  }

  record Look(Term body, boolean behind, boolean negated) implements Term {}

  record BackReference(int group) implements Term {}

  /** A condition on a position. */
  enum Anchor implements Term {
    TEXT_START,
    TEXT_END,
    LINE_START,
    LINE_END,
    WORD_EDGE,
    NO_WORD_EDGE;

    boolean holds(String text, int at, Flags flags) {
      return switch (this) {
        case TEXT_START -> at == 0;
        case TEXT_END -> at == text.length();
        case LINE_START -> at == 0 || CharSet.LINE_END.contains(text.charAt(at - 1));
        case LINE_END -> at == text.length() || CharSet.LINE_END.contains(text.charAt(at));
        case WORD_EDGE -> isWord(text, at - 1, flags) != isWord(text, at, flags);
        case NO_WORD_EDGE -> isWord(text, at - 1, flags) == isWord(text, at, flags);
      };
    }

    private static boolean isWord(String text, int at, Flags flags) {
      return at >= 0 && at < text.length() && flags.wordCharacters().contains(text.charAt(at));
    }
  }
}
