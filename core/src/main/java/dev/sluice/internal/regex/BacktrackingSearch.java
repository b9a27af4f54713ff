package dev.sluice.internal.regex;

import dev.sluice.internal.regex.Instruction.Op;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Tries the paths through a pattern one after another, as look-around and back-references require.
 * Only look-around recurses, so the stack grows with the pattern's nesting and not with the text.
 */
final class BacktrackingSearch implements Search {
  private static final int FAILED = -1;

  private final Program program;
  private final Flags flags;
  private final String text;
  private final StepBudget budget;
  private final int[] slots;

  /** An extra slot for the position at which the latest round of a repeat began. */
  private final int roundSlot;

  /** Pairs: an untried instruction and its position, or {@code ~slot} and the value to restore. */
  private int[] trail = new int[32];

  private int trailSize;

  BacktrackingSearch(Program program, String text, StepBudget budget) {
    this.program = program;
    this.flags = program.flags();
    this.text = text;
    this.budget = budget;
    this.roundSlot = 2 * program.groupCount() + 2;
    this.slots = new int[roundSlot + 1];
  }

  @Override
  public @Nullable Match find(int from) {
    Arrays.fill(slots, -1);
    trailSize = 0;
    int at = program.nextStart(text, from);
    while (at <= text.length()) {
      if (matches(0, at, false)) {
        return new Match(text, slots.clone());
      }
      at = program.nextStart(text, flags.advance(text, at));
    }
    return null;
  }

  /** Runs to the next MATCH. A failure leaves the slots as they were. */
  private boolean matches(int start, int position, boolean backwards) {
    int base = trailSize;
    push(start, position);
    while (trailSize > base) {
      int value = trail[--trailSize];
      int key = trail[--trailSize];
      if (key < 0) {
        slots[~key] = value;
      } else if (run(key, value, backwards)) {
        return true;
      }
    }
    return false;
  }

  private boolean run(int start, int position, boolean backwards) {
    int pc = start;
    int at = position;
    while (at != FAILED) {
      budget.spend(1);
      Instruction instruction = program.at(pc++);
      switch (instruction.op()) {
        case CHAR -> at = take(instruction.set(), at, backwards);
        case JUMP -> pc = instruction.x();
        case SPLIT -> {
          push(instruction.y(), at);
          pc = instruction.x();
        }
        case SAVE -> set(instruction.x(), at);
        case CLEAR -> clear(instruction.x(), instruction.y());
        case ASSERT -> at = instruction.anchor().holds(text, at, flags) ? at : FAILED;
        case ENTER -> set(roundSlot, at);
        case LEAVE -> at = slots[roundSlot] == at ? FAILED : at;
        case BACK_REFERENCE -> at = takeGroup(instruction.x(), at, backwards);
        case LOOK, LOOK_NOT -> {
          boolean found = look(pc, at, instruction.y() == 1);
          at = found == (instruction.op() == Op.LOOK) ? at : FAILED;
          pc = instruction.x();
        }
        case MATCH -> {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Matches a look-around atomically: its captured groups are kept, but the search never backtracks
   * into it.
   */
  private boolean look(int pc, int at, boolean backwards) {
    int round = slots[roundSlot];
    int kept = trailSize;
    if (!matches(pc, at, backwards)) {
      return false;
    }
    budget.spend((trailSize - kept) / 16);
    for (int i = kept; i < trailSize; i += 2) {
      if (trail[i] < 0) {
        trail[kept++] = trail[i];
        trail[kept++] = trail[i + 1];
      }
    }
    trailSize = kept;
    set(roundSlot, round);
    return true;
  }

  private int take(CharSet set, int at, boolean backwards) {
    int c = read(at, backwards);
    return set.contains(c) ? past(c, at, backwards) : FAILED;
  }

  private int takeGroup(int slot, int position, boolean backwards) {
    if (slots[slot] < 0 || slots[slot + 1] < 0) {
      return position;
    }
    int at = position;
    int source = slots[backwards ? slot + 1 : slot];
    while (backwards ? source > slots[slot] : source < slots[slot + 1]) {
      budget.spend(1);
      int wanted = read(source, backwards);
      int c = read(at, backwards);
      if (c != wanted && !(flags.ignoreCase() && CaseFolding.of(flags.unicode()).same(c, wanted))) {
        return FAILED;
      }
      source = past(wanted, source, backwards);
      at = past(c, at, backwards);
    }
    return at;
  }

  /** Returns the next character in the direction of reading, or -1 at the edge of the text. */
  private int read(int at, boolean backwards) {
    if (backwards) {
      return at > 0 ? flags.charBefore(text, at) : -1;
    }
    return at < text.length() ? flags.charAt(text, at) : -1;
  }

  private static int past(int c, int at, boolean backwards) {
    return backwards ? at - Character.charCount(c) : at + Character.charCount(c);
  }

  private void clear(int from, int to) {
    budget.spend(to - from);
    for (int slot = from; slot < to; slot++) {
      set(slot, -1);
    }
  }

  private void set(int slot, int value) {
    if (slots[slot] != value) {
      push(~slot, slots[slot]);
      slots[slot] = value;
    }
  }

  private void push(int key, int value) {
    if (trailSize == trail.length) {
      // Growing the trail costs steps too, which limits its memory to a few bytes per step of the
      // budget.
      budget.spend(trailSize / 2);
      trail = Arrays.copyOf(trail, 2 * trailSize);
    }
    trail[trailSize++] = key;
    trail[trailSize++] = value;
  }
}
