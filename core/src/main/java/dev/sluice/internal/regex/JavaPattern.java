package dev.sluice.internal.regex;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.WorkBudget;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A pattern that {@code java.util.regex} runs, within limits. Immutable and thread-safe. */
public final class JavaPattern {
  private static final int STEPS_PER_OVERFLOW = 300_000;

  private final Pattern pattern;

  /** Throws {@link IllegalArgumentException} for a malformed pattern, without repeating it. */
  public JavaPattern(String source) {
    try {
      pattern = Pattern.compile(source);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          "is not a usable regular expression: " + e.getDescription(), e);
    }
  }

  /**
   * Whether the whole text matches.
   *
   * @throws LimitException if the matcher reads too many characters, or runs out of stack
   */
  public boolean matches(String text, Limits limits) {
    try {
      return pattern.matcher(new Metered(text, StepBudget.fixed(limits, text, limits))).matches();
    } catch (StackOverflowError tooDeep) {
      WorkBudget.spend(limits, STEPS_PER_OVERFLOW);
      // The JDK recurses for each repeat of a group such as (a|b)*.
      throw new LimitException(Limit.REGEX_STEPS, limits.get(Limit.REGEX_STEPS));
    }
  }

  /** Returns an equivalent JSON Schema pattern, or null if there is no obvious one. */
  public @Nullable String portable() {
    String body = PortableJavaSyntax.rewrite(pattern.pattern());
    return body == null ? null : "^(?:" + body + ")$";
  }

  /** Returns the {@link #portable} pattern, or null if there is none or it is too large. */
  public @Nullable Regex asRegex() {
    String portable = portable();
    try {
      return portable == null ? null : Regex.parse("/" + portable + "/u", Limits.defaults());
    } catch (IllegalArgumentException tooLarge) {
      return null;
    }
  }

  @Override
  public String toString() {
    return pattern.pattern();
  }

  /** A text that charges a step for each character that is read. */
  private record Metered(String text, StepBudget budget) implements CharSequence {
    @Override
    public char charAt(int index) {
      budget.spend(1);
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new Metered(text.substring(start, end), budget);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
