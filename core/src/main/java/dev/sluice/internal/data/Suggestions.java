package dev.sluice.internal.data;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the name that a misspelled one was probably meant to be. */
public final class Suggestions {
  private static final int LONGEST = 64;

  private Suggestions() {}

  /** Returns {@code ; did you mean "x"?}, or nothing if no name is near. */
  public static String hint(String given, Collection<String> names) {
    if (given.length() > LONGEST) {
      return "";
    }
    return names.stream()
        .sorted()
        .filter(name -> isNear(given, name))
        .min(Comparator.comparingInt(name -> distance(given, name)))
        .map(name -> "; did you mean " + Texts.quote(name) + "?")
        .orElse("");
  }

  private static boolean isNear(String given, String name) {
    return distance(given, name) <= Math.max(1, given.length() / 3)
        || (given.length() > 2 && name.regionMatches(true, 0, given, 0, given.length()))
        || (name.length() > 2 && given.regionMatches(true, 0, name, 0, name.length()));
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours, ignoring case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
