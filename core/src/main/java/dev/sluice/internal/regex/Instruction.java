package dev.sluice.internal.regex;

import dev.sluice.internal.regex.Term.Anchor;

/** One step of a compiled pattern. Unless it says otherwise, the next instruction follows. */
record Instruction(Op op, int x, int y, CharSet set, Anchor anchor) {
  enum Op {
    /** Takes one character of {@code set}. */
    CHAR,
    /** Goes on at {@code x} and, should that fail, at {@code y}. */
    SPLIT,
    /** Goes on at {@code x}. */
    JUMP,
    /** Notes the position in slot {@code x}. */
    SAVE,
    /** Empties the slots from {@code x} to before {@code y}. */
    CLEAR,
    /** Fails unless {@code anchor} holds. */
    ASSERT,
    /** Starts an optional round of a repeat. */
    ENTER,
    /** Ends that round, and fails if it took no character. */
    LEAVE,
    /** Takes the text of the group that starts in slot {@code x}. */
    BACK_REFERENCE,
    /** Goes on at {@code x} if what follows matches; backwards if {@code y} is 1. */
    LOOK,
    /** Goes on at {@code x} unless what follows matches; backwards if {@code y} is 1. */
    LOOK_NOT,
    /** Ends the pattern or a look-around with success. */
    MATCH
  }

  static Instruction of(Op op) {
    return of(op, 0, 0);
  }

  static Instruction of(Op op, int x, int y) {
    return new Instruction(op, x, y, CharSet.ALL, Anchor.TEXT_START);
  }

  static Instruction of(CharSet set) {
    return new Instruction(Op.CHAR, 0, 0, set, Anchor.TEXT_START);
  }

  static Instruction of(Anchor anchor) {
    return new Instruction(Op.ASSERT, 0, 0, CharSet.ALL, anchor);
  }
}
