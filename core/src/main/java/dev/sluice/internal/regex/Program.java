package dev.sluice.internal.regex;

import dev.sluice.Limits;
import dev.sluice.internal.regex.Instruction.Op;
import java.util.Arrays;
import java.util.Map;

/** A compiled pattern. Group {@code n} starts in slot {@code 2n} and ends in the next. */
final class Program {
  private final Instruction[] code;
  private final Flags flags;
  private final int groupCount;
  private final Map<String, Integer> names;
  private final boolean linear;

  Program(String body, Flags flags) {
    Parser.Tree tree = Parser.parse(body, flags);
    this.code = Compiler.compile(tree.root());
    this.flags = flags;
    this.groupCount = tree.groupCount();
    this.names = tree.names();
    this.linear =
        Arrays.stream(code)
            .map(Instruction::op)
            .noneMatch(op -> op == Op.LOOK || op == Op.LOOK_NOT || op == Op.BACK_REFERENCE);
  }

  /** Refuses a pattern that is malformed or too large, in time that is linear in its text. */
  static void check(String body, Flags flags) {
    // Parse with the flag u alone: no other flag changes the grammar, and case folding is costly.
    Compiler.requireSmall(Parser.parse(body, flags.unicode() ? Flags.UNICODE : Flags.NONE).root());
  }

  /** Starts searching a text. All matches that the search finds share one budget. */
  Search search(String text, Limits limits, Limits work) {
    return linear
        ? new LinearSearch(this, text, StepBudget.linear(limits, text, work))
        : new BacktrackingSearch(this, text, StepBudget.fixed(limits, text, work));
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
    // The instruction before it only notes where the match starts.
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
