package dev.sluice.internal.regex;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.regex.Instruction.Op;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A compiled pattern. Group {@code n} starts in slot {@code 2n} and ends in the next. */
final class Program {
  /** The size limit for unrolling long repeats, which is needed only for a text that is as long. */
  private static final int MAX_WRITTEN_OUT = 250_000;

  private final Instruction[] code;
  private final Flags flags;
  private final int groupCount;
  private final Map<String, Integer> names;
  private final boolean linear;

  private final int longestText;

  /** The parse tree, kept only if long repeats were compiled as unbounded. */
  private final Parser.@Nullable Tree opened;

  private volatile @Nullable Program writtenOut;

  Program(String body, Flags flags) {
    this(Parser.parse(body, flags), flags, Compiler.MAX_PARTS);
  }

  private Program(Parser.Tree tree, Flags flags, int maxParts) {
    var compiler = new Compiler(new Compiler(false).parts(tree.root()) > maxParts);
    this.code = compiler.compile(tree.root());
    this.longestText = compiler.longestText();
    this.opened = longestText == Integer.MAX_VALUE ? null : tree;
    this.flags = flags;
    this.groupCount = tree.groupCount();
    this.names = tree.names();
    this.linear =
        Arrays.stream(code)
            .map(Instruction::op)
            .noneMatch(op -> op == Op.LOOK || op == Op.LOOK_NOT || op == Op.BACK_REFERENCE);
  }

  /** Refuses a pattern that is malformed or too large, in time that is linear in its text. */
  static void check(String body, Flags flags, boolean takesLongRepeats) {
    // Parse with the flag u alone: no other flag changes the grammar, and case folding is costly.
    Term root = Parser.parse(body, flags.unicode() ? Flags.UNICODE : Flags.NONE).root();
    if (new Compiler(takesLongRepeats).parts(root) > Compiler.MAX_PARTS) {
      throw new IllegalArgumentException(
          "its repeats expand to more than " + Compiler.MAX_PARTS + " parts");
    }
  }

  /** Starts searching a text. All matches that the search finds share one budget. */
  Search search(String text, Limits limits, Limits work) {
    if (opened != null && text.length() > longestText) {
      return writtenOut(opened, limits).search(text, limits, work);
    }
    return linear
        ? new LinearSearch(this, text, StepBudget.linear(limits, text, work))
        : new BacktrackingSearch(this, text, StepBudget.fixed(limits, text, work));
  }

  private Program writtenOut(Parser.Tree tree, Limits limits) {
    Program known = writtenOut;
    if (known == null) {
      if (new Compiler(false).parts(tree.root()) > MAX_WRITTEN_OUT) {
        throw new LimitException(Limit.REGEX_STEPS, limits.get(Limit.REGEX_STEPS));
      }
      known = new Program(tree, flags, MAX_WRITTEN_OUT);
      writtenOut = known;
    }
    return known;
  }

  /** Whether its instructions are right for a text of any length. */
  boolean isExact() {
    return opened == null;
  }

  Instruction at(int pc) {
    return code[pc];
  }

  int size() {
    return code.length;
  }

  Flags flags() {
    return flags;
  }

  int groupCount() {
    return groupCount;
  }

  Map<String, Integer> names() {
    return names;
  }

  /** Whether the pattern has neither look-around nor back-references. */
  boolean isLinear() {
    return linear;
  }

  int[] emptySlots() {
    var slots = new int[2 * groupCount + 2];
    Arrays.fill(slots, -1);
    return slots;
  }

  /** Returns the first index from {@code from} on that is worth trying, or one past the end. */
  int nextStart(String text, int from) {
    // code[0] only saves the start of the match.
    Instruction first = code[1];
    if (first.op() == Op.ASSERT && first.anchor() == Term.Anchor.TEXT_START && from > 0) {
      return text.length() + 1;
    }
    int at = from;
    while (first.op() == Op.CHAR
        && at < text.length()
        && !first.set().contains(flags.charAt(text, at))) {
      at = flags.advance(text, at);
    }
    return at;
  }
}
