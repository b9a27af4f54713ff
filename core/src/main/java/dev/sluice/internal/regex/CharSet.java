package dev.sluice.internal.regex;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable set of code points. */
final class CharSet {
  private static final int END = Character.MAX_CODE_POINT + 1;

  static final CharSet ALL = ranges(0, Character.MAX_CODE_POINT);
  static final CharSet DIGIT = ranges('0', '9');
  static final CharSet WORD = ranges('0', '9', 'A', 'Z', '_', '_', 'a', 'z');
  static final CharSet LINE_END = ranges('\n', '\n', '\r', '\r', 0x2028, 0x2029);
  static final CharSet SPACE =
      ranges(
          '\t', '\r', ' ', ' ', 0xA0, 0xA0, 0x1680, 0x1680, 0x2000, 0x200A, 0x2028, 0x2029, 0x202F,
          0x202F, 0x205F, 0x205F, 0x3000, 0x3000, 0xFEFF, 0xFEFF);

  /** Ascending code points at which membership flips, starting outside the set. */
  private final int[] edges;

  private CharSet(int[] edges) {
    this.edges = edges;
  }

  static CharSet of(int c) {
    return new CharSet(new int[] {c, c + 1});
  }

  /** Returns the set of the ranges given as pairs of first and last member. */
  static CharSet ranges(int... pairs) {
    var set = new Builder();
    for (int i = 0; i < pairs.length; i += 2) {
      set.add(pairs[i], pairs[i + 1]);
    }
    return set.build();
  }

  boolean contains(int c) {
    int found = Arrays.binarySearch(edges, c);
    return ((found < 0 ? -found : found) & 1) == 0;
  }

  /** Returns the only member, or -1 if there are more or none. */
  int single() {
    return edges.length == 2 && edges[0] + 1 == edges[1] ? edges[0] : -1;
  }

  IntStream edges() {
    return Arrays.stream(edges);
  }

  CharSet negate() {
    var gaps = new Builder();
    for (int i = 0; i <= edges.length; i += 2) {
      gaps.add(i == 0 ? 0 : edges[i - 1], (i == edges.length ? END : edges[i]) - 1);
    }
    return gaps.build();
  }

  /** Collects ranges in any order. */
  static final class Builder {
    /** The first member in the upper half and the end in the lower, so that they sort as ranges. */
    private long[] ranges = new long[8];

    private int size;

    Builder add(int first, int last) {
      if (first <= last) {
        if (size == ranges.length) {
          merge();
          ranges = Arrays.copyOf(ranges, Math.max(ranges.length, 4 * size));
        }
        ranges[size++] = (long) first << 32 | (last + 1);
      }
      return this;
    }

    Builder add(CharSet set) {
      for (int i = 0; i < set.edges.length; i += 2) {
        add(set.edges[i], set.edges[i + 1] - 1);
      }
      return this;
    }

    CharSet build() {
      merge();
      var edges = new int[2 * size];
      for (int i = 0; i < size; i++) {
        edges[2 * i] = (int) (ranges[i] >> 32);
        edges[2 * i + 1] = (int) ranges[i];
      }
      return new CharSet(edges);
    }

    private void merge() {
      Arrays.sort(ranges, 0, size);
      int kept = 0;
      for (int i = 0; i < size; i++) {
        if (kept > 0 && ranges[i] >> 32 <= (int) ranges[kept - 1]) {
          ranges[kept - 1] += Math.max(0, (int) ranges[i] - (int) ranges[kept - 1]);
        } else {
          ranges[kept++] = ranges[i];
        }
      }
      size = kept;
    }
  }
}
