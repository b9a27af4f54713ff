package dev.sluice.internal.regex;

import dev.sluice.internal.regex.Instruction.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows all paths through a pattern at once, in order of preference (a Pike VM). Of two paths
 * that reach the same state only the first continues, so each character costs at most two steps per
 * instruction.
 */
final class LinearSearch implements Search {
  /** A large program takes time to set up, however short the text is. */
  private static final int STATES_PER_STEP = 8;

  private final Program program;
  private final String text;
  private final StepBudget budget;
  private final ArrayDeque<MatchThread> postponed = new ArrayDeque<>();

  /** For each state, the last turn that reached it. A turn is one position of one search. */
  private final long[] reached;

  private long turn;

  /**
   * One thread of the Pike VM. It is {@code idle} if it has consumed no character since it began
   * the current iteration of a repeat.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared; the slots are copied on write.
  private record MatchThread(int pc, boolean idle, int[] slots) {}

  LinearSearch(Program program, String text, StepBudget budget) {
    this.program = program;
    this.text = text;
    this.budget = budget;
    budget.spend(program.size() / STATES_PER_STEP);
    this.reached = new long[2 * program.size()];
  }

  @Override
  public @Nullable Match find(int from) {
    int[] empty = program.emptySlots();
    List<MatchThread> ways = new ArrayList<>();
    List<MatchThread> survivors = new ArrayList<>();
    Match best = null;
    int at = from;
    while (best == null || !ways.isEmpty()) {
      if (ways.isEmpty()) {
        at = program.nextStart(text, at);
        turn++;
      }
      if (at > text.length()) {
        break;
      }
      if (best == null) {
        follow(0, empty, at, ways);
      }
      int c = at < text.length() ? program.flags().charAt(text, at) : -1;
      at = program.flags().advance(text, at);
      turn++;
      for (MatchThread way : ways) {
        Instruction instruction = program.at(way.pc());
        if (instruction.op() == Op.MATCH) {
          best = new Match(text, way.slots());
          break;
        }
        if (instruction.set().contains(c)) {
          follow(way.pc() + 1, way.slots(), at, survivors);
        }
      }
      List<MatchThread> spent = ways;
      ways = survivors;
      survivors = spent;
      survivors.clear();
    }
    return best;
  }

  /** Adds every thread that leads from {@code pc} to a character or to the end of the pattern. */
  private void follow(int pc, int[] slots, int at, List<MatchThread> waiting) {
    for (MatchThread way = new MatchThread(pc, false, slots); way != null; way = postponed.poll()) {
      run(way, at, waiting);
    }
  }

  private void run(MatchThread way, int at, List<MatchThread> waiting) {
    int pc = way.pc();
    boolean idle = way.idle();
    int[] slots = way.slots();
    while (reach(pc, idle)) {
      Instruction instruction = program.at(pc++);
      switch (instruction.op()) {
        case JUMP -> pc = instruction.x();
        case SPLIT -> {
          postponed.push(new MatchThread(instruction.y(), idle, slots));
          pc = instruction.x();
        }
        case SAVE -> slots = with(slots, instruction.x(), instruction.x() + 1, at);
        case CLEAR -> slots = with(slots, instruction.x(), instruction.y(), -1);
        case ENTER -> idle = true;
        case LEAVE -> {
          if (idle) {
            return;
          }
        }
        case ASSERT -> {
          if (!instruction.anchor().holds(text, at, program.flags())) {
            return;
          }
        }
        default -> {
          waiting.add(new MatchThread(pc - 1, idle, slots));
          return;
        }
      }
    }
  }

  /** Marks the state as reached, and returns whether this thread is the first in this turn. */
  private boolean reach(int pc, boolean idle) {
    budget.spend(1);
    int state = 2 * pc + (idle ? 1 : 0);
    boolean first = reached[state] != turn;
    reached[state] = turn;
    return first;
  }

  private int[] with(int[] slots, int from, int to, int value) {
    budget.spend(slots.length / 16);
    int[] copy = slots.clone();
    Arrays.fill(copy, from, to, value);
    return copy;
  }
}
