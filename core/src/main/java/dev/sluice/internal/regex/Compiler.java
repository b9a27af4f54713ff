package dev.sluice.internal.regex;

import dev.sluice.internal.regex.Instruction.Op;
import dev.sluice.internal.regex.Term.Repeat;
import java.util.ArrayList;
import java.util.List;

/** Turns a parsed pattern into instructions. Counted repeats are written out. */
final class Compiler {
  static final int MAX_PARTS = 20_000;

  /** A repeat whose maximum is at least this large may be compiled as unbounded. */
  private static final int LONG_REPEAT = 1_000;

  private final List<Instruction> code = new ArrayList<>();

  private final boolean opensLongRepeats;

  /** The smallest maximum among the repeats that were compiled as unbounded. */
  private int shortestOpened = Integer.MAX_VALUE;

  /**
   * If long repeats are compiled as unbounded, the code is correct only up to {@link #longestText}.
   */
  Compiler(boolean opensLongRepeats) {
    this.opensLongRepeats = opensLongRepeats;
  }

  /** Returns the length of the longest text for which the code is right. */
  int longestText() {
    return shortestOpened;
  }

  Instruction[] compile(Term root) {
    emit(new Term.Group(0, root), false);
    code.add(Instruction.of(Op.MATCH));
    return code.toArray(Instruction[]::new);
  }

  private int max(Repeat repeat) {
    if (!opensLongRepeats || repeat.max() < LONG_REPEAT) {
      return repeat.max();
    }
    shortestOpened = Math.min(shortestOpened, repeat.max());
    return Repeat.UNBOUNDED;
  }

  private long parts(List<Term> nodes) {
    long sum = 0;
    for (Term node : nodes) {
      sum += parts(node);
    }
    return sum;
  }

  /** Returns the size of a term with its repeats unrolled, saturating at the largest int. */
  long parts(Term node) {
    long inner = 0;
    if (node instanceof Term.Sequence sequence) {
      inner = parts(sequence.parts());
    } else if (node instanceof Term.Choice choice) {
      inner = parts(choice.alternatives());
    } else if (node instanceof Term.Group group) {
      inner = parts(group.body());
    } else if (node instanceof Term.Look look) {
      inner = parts(look.body());
    } else if (node instanceof Repeat repeat) {
      long rounds = max(repeat) == Repeat.UNBOUNDED ? repeat.min() + 1L : repeat.max();
      inner = rounds * parts(repeat.body());
    }
    return Math.min(inner + 1, Integer.MAX_VALUE);
  }

  private void emit(Term node, boolean backwards) {
    if (node instanceof Term.Chars chars) {
      code.add(Instruction.of(chars.set()));
    } else if (node instanceof Term.Anchor anchor) {
      code.add(Instruction.of(anchor));
    } else if (node instanceof Term.BackReference reference) {
      code.add(Instruction.of(Op.BACK_REFERENCE, 2 * reference.group(), 0));
    } else if (node instanceof Term.Sequence sequence) {
      int size = sequence.parts().size();
      for (int i = 0; i < size; i++) {
        emit(sequence.parts().get(backwards ? size - 1 - i : i), backwards);
      }
    } else if (node instanceof Term.Group group) {
      code.add(Instruction.of(Op.SAVE, 2 * group.number() + (backwards ? 1 : 0), 0));
      emit(group.body(), backwards);
      code.add(Instruction.of(Op.SAVE, 2 * group.number() + (backwards ? 0 : 1), 0));
    } else if (node instanceof Term.Look look) {
      look(look);
    } else if (node instanceof Term.Choice choice) {
      choice(choice.alternatives(), backwards);
    } else {
      repeat((Repeat) node, backwards);
    }
  }

  private void look(Term.Look look) {
    int start = reserve();
    emit(look.body(), look.behind());
    code.add(Instruction.of(Op.MATCH));
    Op op = look.negated() ? Op.LOOK_NOT : Op.LOOK;
    code.set(start, Instruction.of(op, code.size(), look.behind() ? 1 : 0));
  }

  private void choice(List<Term> alternatives, boolean backwards) {
    var exits = new ArrayList<Integer>();
    int last = alternatives.size() - 1;
    for (Term alternative : alternatives.subList(0, last)) {
      int split = reserve();
      emit(alternative, backwards);
      exits.add(reserve());
      code.set(split, Instruction.of(Op.SPLIT, split + 1, code.size()));
    }
    emit(alternatives.get(last), backwards);
    exits.forEach(exit -> code.set(exit, Instruction.of(Op.JUMP, code.size(), 0)));
  }

  private void repeat(Repeat repeat, boolean backwards) {
    for (int i = 0; i < repeat.min(); i++) {
      round(repeat, backwards);
    }
    var splits = new ArrayList<Integer>();
    if (max(repeat) == Repeat.UNBOUNDED) {
      splits.add(optionalRound(repeat, backwards));
      code.add(Instruction.of(Op.JUMP, splits.get(0), 0));
    } else {
      for (int i = repeat.min(); i < repeat.max(); i++) {
        splits.add(optionalRound(repeat, backwards));
      }
    }
    for (int split : splits) {
      code.set(
          split,
          repeat.greedy()
              ? Instruction.of(Op.SPLIT, split + 1, code.size())
              : Instruction.of(Op.SPLIT, code.size(), split + 1));
    }
  }

  /** Returns the place of the split that decides whether the round is run. */
  private int optionalRound(Repeat repeat, boolean backwards) {
    int split = reserve();
    if (repeat.body() instanceof Term.Chars) {
      round(repeat, backwards);
    } else {
      code.add(Instruction.of(Op.ENTER));
      round(repeat, backwards);
      code.add(Instruction.of(Op.LEAVE));
    }
    return split;
  }

  private void round(Repeat repeat, boolean backwards) {
    if (repeat.firstGroup() <= repeat.lastGroup()) {
      code.add(Instruction.of(Op.CLEAR, 2 * repeat.firstGroup(), 2 * repeat.lastGroup() + 2));
    }
    emit(repeat.body(), backwards);
  }

  /** Keeps a place for an instruction whose target is not known yet. */
  private int reserve() {
    code.add(Instruction.of(Op.JUMP));
    return code.size() - 1;
  }
}
