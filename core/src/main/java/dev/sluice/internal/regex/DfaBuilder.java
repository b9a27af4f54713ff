package dev.sluice.internal.regex;

import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.regex.Instruction.Op;
import dev.sluice.internal.regex.Term.Anchor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds a {@link Dfa} whose states are the sets of instructions that a search can stand at. */
final class DfaBuilder {
  private static final int MAX_INSTRUCTIONS = 2_000;
  private static final int MAX_CELLS = 16_384;
  private static final int MAX_WORK = 500_000;

  private static final int STEPS_PER_CELL = 10;

  private final Program program;
  private final List<BitSet> states = new ArrayList<>();
  private final Map<BitSet, Integer> numbers = new HashMap<>();
  private int work;

  /** The steps to charge for building the table, in addition to {@link #work}. */
  private long otherSteps;

  private DfaBuilder(Program program) {
    this.program = program;
  }

  /** Returns the table, or null if the pattern needs context or the table would be large. */
  static @Nullable Dfa build(Program program, Limits payer) {
    boolean fits =
        program.isLinear()
            && program.size() <= MAX_INSTRUCTIONS
            && IntStream.range(0, program.size())
                .mapToObj(program::at)
                .filter(instruction -> instruction.op() == Op.ASSERT)
                .map(Instruction::anchor)
                .allMatch(anchor -> anchor == Anchor.TEXT_START || anchor == Anchor.TEXT_END);
    var builder = new DfaBuilder(program);
    Dfa table = fits ? builder.build() : null;
    WorkBudget.spend(payer, builder.work + builder.otherSteps);
    return table;
  }

  private @Nullable Dfa build() {
    int[] columns = columns();
    int width = columns.length + 1;
    var table = IntStream.builder();
    // The start state is not registered for reuse, so no transition leads back to it. That matters
    // because ^ holds only there.
    states.add(close(start(), true, false));
    for (int number = 0; number < states.size(); number++) {
      BitSet state = states.get(number);
      for (int c : columns) {
        table.add(hasMatched(state) ? Dfa.MATCH : cell(step(state, c), width));
        otherSteps += STEPS_PER_CELL;
        if (work > MAX_WORK || states.size() * width > MAX_CELLS) {
          return null;
        }
      }
      table.add(hasMatched(close(state, number == 0, true)) ? Dfa.MATCH : Dfa.NO_MATCH);
    }
    return new Dfa(program.flags(), columns, table.build().toArray());
  }

  private int[] columns() {
    var edges = new BitSet();
    edges.set(0);
    for (int pc = 0; pc < program.size(); pc++) {
      otherSteps += program.at(pc).set().edges().count();
      program.at(pc).set().edges().filter(Character::isValidCodePoint).forEach(edges::set);
    }
    return edges.stream().toArray();
  }

  private int cell(BitSet state, int width) {
    if (state.isEmpty()) {
      return Dfa.NO_MATCH;
    }
    if (hasMatched(state)) {
      return Dfa.MATCH;
    }
    return numbers.computeIfAbsent(state, this::add) * width;
  }

  private int add(BitSet state) {
    states.add(state);
    return states.size() - 1;
  }

  private BitSet step(BitSet state, int c) {
    // A match may also begin after this character.
    BitSet next = start();
    for (int pc = state.nextSetBit(0); pc >= 0; pc = state.nextSetBit(pc + 1)) {
      work++;
      if (program.at(pc).op() == Op.CHAR && program.at(pc).set().contains(c)) {
        next.set(pc + 1);
      }
    }
    return close(next, false, false);
  }

  /**
   * Computes the epsilon closure: follows every instruction that consumes no character, and returns
   * those at which the search has to stop.
   */
  private BitSet close(BitSet from, boolean atStart, boolean atEnd) {
    var seen = new BitSet();
    var waiting = new BitSet();
    var open = new ArrayDeque<Integer>();
    for (int pc = from.nextSetBit(0); pc >= 0; pc = from.nextSetBit(pc + 1)) {
      open.push(pc);
    }
    while (!open.isEmpty()) {
      int pc = open.pop();
      if (seen.get(pc)) {
        continue;
      }
      seen.set(pc);
      work++;
      Instruction instruction = program.at(pc);
      switch (instruction.op()) {
        case CHAR, MATCH -> waiting.set(pc);
        case JUMP -> open.push(instruction.x());
        case SPLIT -> {
          open.push(instruction.x());
          open.push(instruction.y());
        }
        case ASSERT -> {
          if (instruction.anchor() == Anchor.TEXT_START ? atStart : atEnd) {
            open.push(pc + 1);
          } else if (instruction.anchor() == Anchor.TEXT_END) {
            waiting.set(pc);
          }
        }
        // Capturing groups and the check for empty repetitions affect only how a text matches, not
        // whether it does, so they are skipped.
        default -> open.push(pc + 1);
      }
    }
    return waiting;
  }

  private boolean hasMatched(BitSet state) {
    return state.get(program.size() - 1);
  }

  private static BitSet start() {
    var start = new BitSet();
    start.set(0);
    return start;
  }
}
