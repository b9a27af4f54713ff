package dev.sluice.internal.regex;

import dev.sluice.internal.regex.Term.Anchor;
import dev.sluice.internal.regex.Term.Repeat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the pattern grammar of ECMAScript, with the leniency of its Annex B. */
final class Parser {
  static final int MAX_LENGTH = 10_000;
  private static final int MAX_NESTING = 100;
  private static final int MAX_GROUPS = 200;

  private final Cursor in;
  private final Flags flags;
  private final Map<String, Integer> names = new HashMap<>();
  private final int groupCount;
  private final CharParser characters;
  private int groupsOpened;
  private int nesting;

  /** A pattern's parts, how many groups capture, and the numbers of those that have names. */
  record Tree(Term root, int groupCount, Map<String, Integer> names) {}

  private record Count(int min, int max) {}

  private Parser(String body, Flags flags) {
    this.in = new Cursor(body);
    this.flags = flags;
    this.groupCount = findGroups();
    this.characters = new CharParser(in, flags, !names.isEmpty());
  }

  static Tree parse(String body, Flags flags) {
    if (body.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("it is longer than " + MAX_LENGTH + " characters");
    }
    var parser = new Parser(body, flags);
    Term root = parser.choice();
    if (parser.in.take(")")) {
      throw parser.in.error("a ) closes no group");
    }
    return new Tree(root, parser.groupCount, Map.copyOf(parser.names));
  }

  /** What an escape means depends on the groups of the whole pattern, later ones included. */
  private int findGroups() {
    int count = 0;
    boolean inClass = false;
    while (!in.atEnd()) {
      int c = in.next(false);
      if (c == '\\') {
        in.next(false);
      } else if (c == '[' || c == ']') {
        inClass = c == '[';
      } else if (c == '(' && !inClass && !in.sees("?<=") && !in.sees("?<!")) {
        if (!in.sees("?")) {
          count++;
        } else if (in.take("?<") && names.put(groupName(), ++count) != null) {
          throw in.error("two groups have the same name");
        }
      }
    }
    if (count > MAX_GROUPS) {
      throw new IllegalArgumentException("it has more than " + MAX_GROUPS + " capturing groups");
    }
    in.moveTo(0);
    return count;
  }

  private String groupName() {
    String name = in.until(">");
    if (name.isEmpty()
        || Character.isDigit(name.codePointAt(0))
        || !name.codePoints().allMatch(c -> c == '_' || c == '$' || Character.isLetterOrDigit(c))) {
      throw in.error("a group's name is not valid");
    }
    return name;
  }

  private Term choice() {
    var alternatives = new ArrayList<Term>();
    do {
      var parts = new ArrayList<Term>();
      while (!in.atEnd() && !in.seesOneOf("|)")) {
        parts.add(term());
      }
      alternatives.add(parts.size() == 1 ? parts.get(0) : new Term.Sequence(parts));
    } while (in.take("|"));
    return alternatives.size() == 1 ? alternatives.get(0) : new Term.Choice(alternatives);
  }

  private Term term() {
    Term assertion = assertion();
    if (assertion != null) {
      return assertion;
    }
    int firstGroup = groupsOpened + 1;
    Term atom = atom();
    Count count = quantifier();
    return count == null
        ? atom
        : new Repeat(atom, count.min(), count.max(), !in.take("?"), firstGroup, groupsOpened);
  }

  /** Reads an assertion, which no quantifier may follow, or returns null. */
  private @Nullable Term assertion() {
    if (in.take("^")) {
      return flags.multiline() ? Anchor.LINE_START : Anchor.TEXT_START;
    }
    if (in.take("$")) {
      return flags.multiline() ? Anchor.LINE_END : Anchor.TEXT_END;
    }
    if (in.take("\\b")) {
      return Anchor.WORD_EDGE;
    }
    if (in.take("\\B")) {
      return Anchor.NO_WORD_EDGE;
    }
    Term behind = look("(?<", true);
    return behind == null && flags.unicode() ? look("(?", false) : behind;
  }

  private @Nullable Term look(String opening, boolean behind) {
    boolean negated = in.take(opening + "!");
    return negated || in.take(opening + "=") ? new Term.Look(enclosed(), behind, negated) : null;
  }

  private Term atom() {
    if (in.sees("(")) {
      Term ahead = look("(?", false);
      return ahead == null ? group() : ahead;
    }
    if (quantifier() != null) {
      throw in.error("there is nothing to repeat");
    }
    if (flags.unicode() && in.seesOneOf("{}]")) {
      in.next(false);
      throw in.error("a lone bracket needs a backslash");
    }
    Term reference = backReference();
    return reference == null ? new Term.Chars(characters.read()) : reference;
  }

  private Term group() {
    if (in.take("(?:")) {
      return enclosed();
    }
    if (in.take("(?<")) {
      groupName();
    } else if (in.take("(?")) {
      throw in.error("this kind of group is not supported");
    } else {
      in.take("(");
    }
    int number = ++groupsOpened;
    return new Term.Group(number, enclosed());
  }

  private Term enclosed() {
    if (++nesting > MAX_NESTING) {
      throw in.error("groups are nested more than " + MAX_NESTING + " deep");
    }
    Term body = choice();
    if (!in.take(")")) {
      throw in.error("a closing ) is missing");
    }
    nesting--;
    return body;
  }

  private @Nullable Term backReference() {
    int start = in.position();
    if (!names.isEmpty() && in.take("\\k<")) {
      Integer group = names.get(groupName());
      if (group == null) {
        throw in.error("no group has this name");
      }
      return new Term.BackReference(group);
    }
    if (in.take("\\") && in.seesOneOf("123456789")) {
      int group = in.number(10);
      if (group <= groupCount) {
        return new Term.BackReference(group);
      }
    }
    in.moveTo(start);
    return null;
  }

  private @Nullable Count quantifier() {
    if (in.seesOneOf("*+?")) {
      int sign = in.next(false);
      return new Count(sign == '+' ? 1 : 0, sign == '?' ? 1 : Repeat.UNBOUNDED);
    }
    int start = in.position();
    int min = in.take("{") ? in.number(10) : -1;
    int max = min >= 0 && in.take(",") ? in.number(10) : min;
    if (min < 0 || !in.take("}")) {
      in.moveTo(start);
      return null;
    }
    if (max >= 0 && max < min) {
      throw in.error("the numbers in {} are out of order");
    }
    return new Count(min, max < 0 ? Repeat.UNBOUNDED : max);
  }
}
