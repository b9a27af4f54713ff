package dev.sluice.internal.regex;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Which characters the flag {@code i} treats as equal. The flag {@code u} changes the rule. */
final class CaseFolding {
  /** The long s and the Kelvin sign fold to ASCII letters. */
  static final CharSet UNICODE_WORD =
      new CharSet.Builder().add(CharSet.WORD).add(0x17F, 0x17F).add(0x212A, 0x212A).build();

  private static final int LAST_CASED = 0x1FFFF;

  private final IntUnaryOperator fold;

  /** The characters that folding changes, and at the same index what each becomes. */
  private final int[] sources;

  private final int[] targets;

  private CaseFolding(IntUnaryOperator fold, int last) {
    this.fold = fold;
    sources = IntStream.rangeClosed(0, last).filter(c -> fold.applyAsInt(c) != c).toArray();
    targets = Arrays.stream(sources).map(fold).toArray();
  }

  static CaseFolding of(boolean unicode) {
    return unicode ? Unicode.FOLDING : Legacy.FOLDING;
  }

  boolean same(int a, int b) {
    return a == b || fold.applyAsInt(a) == fold.applyAsInt(b);
  }

  CharSet close(CharSet set) {
    var closed = new CharSet.Builder().add(set);
    for (int i = 0; i < sources.length; i++) {
      if (set.contains(sources[i])) {
        closed.add(targets[i], targets[i]);
      }
    }
    CharSet withTargets = closed.build();
    for (int i = 0; i < sources.length; i++) {
      if (withTargets.contains(targets[i])) {
        closed.add(sources[i], sources[i]);
      }
    }
    return closed.build();
  }

  private static final class Legacy {
    static final CaseFolding FOLDING = new CaseFolding(Legacy::fold, Character.MAX_VALUE);

    private static int fold(int c) {
      int upper = Character.toUpperCase(c);
      if (upper == c || (c >= 0x80 && upper < 0x80)) {
        return c;
      }
      return Character.toString(c).toUpperCase(Locale.ROOT).length() == 1 ? upper : c;
    }
  }

  private static final class Unicode {
    static final CaseFolding FOLDING = new CaseFolding(Unicode::fold, LAST_CASED);

    private static int fold(int c) {
      boolean turkishI = c == 0x130 || c == 0x131;
      return turkishI ? c : Character.toLowerCase(Character.toUpperCase(c));
    }
  }
}
