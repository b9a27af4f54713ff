package dev.sluice.internal.regex;

/** Where a pattern and its groups matched in a text. */
final class Match {
  private final String text;
  private final int[] slots;

  Match(String text, int[] slots) {
    this.text = text;
    this.slots = slots;
  }

  int start() {
    return slots[0];
  }

  int end() {
    return slots[1];
  }

  /** Returns the text of a group, which is empty if the group took no part. Group 0 is all. */
  String group(int number) {
    int start = slots[2 * number];
    return start < 0 ? "" : text.substring(start, slots[2 * number + 1]);
  }
}
