package dev.sluice.internal.run;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.regex.Regex;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes the scalars that all of a node's steps would hand on unchanged, in one pass and
 * without a call for each step. It refuses nothing: any other value takes the steps, which alone
 * give verdicts.
 *
 * <p>A {@link Conversion} says which kinds it leaves alone, and each option {@linkplain
 * Role#narrows narrows} that. A node with a step or an interceptor that does neither has no
 * shortcut.
 */
public final class Shortcut {
  static final Shortcut NONE = new Shortcut();

  /** A conversion that leaves some scalars as they are. */
  public record Conversion(Type.Conversion conversion, BiConsumer<Arguments, Shortcut> opening)
      implements Type.Conversion {
    @Override
    public Object convert(Object input, Arguments arguments) {
      return conversion.convert(input, arguments);
    }
  }

  // These change only while the node is compiled.
  private boolean texts;
  private boolean wholes;
  private boolean fractions;
  private boolean booleans;
  private double lowest = -Double.MAX_VALUE;
  private double highest = Double.MAX_VALUE;
  private int shortest;
  private int longest = Integer.MAX_VALUE;
  private boolean needsPlainText;
  private boolean needsVisibleEnds;
  private @Nullable Set<?> choices;
  private Regex[] patterns = {};

  private Shortcut() {}

  static Shortcut of(Args literals) {
    if (!(literals.type().conversion() instanceof Conversion conversion)) {
      return NONE;
    }
    var shortcut = new Shortcut();
    conversion.opening.accept(literals, shortcut);
    return literals.options().stream().allMatch(option -> shortcut.isNarrowedBy(option, literals))
        ? shortcut
        : NONE;
  }

  private <A> boolean isNarrowedBy(Option<?, A> option, Args literals) {
    A argument = literals.get(option);
    if (argument != null && option.reader() instanceof Role<A> role && role.narrowing() != null) {
      role.narrowing().accept(argument, this);
      return true;
    }
    if (option.reader() instanceof Nested<?> nested) {
      List<Node> inner = nested.step() == null ? null : nested.step().checksOfScalars(literals);
      if (inner != null) {
        inner.forEach(node -> alsoPassing(node.shortcut()));
      }
      return inner != null;
    }
    return option.action() == null
        && !(option.reader() instanceof Role<A> role && !role.interceptors().isEmpty());
  }

  private void alsoPassing(Shortcut other) {
    if (other.choices != null) {
      only(other.choices);
    }
    Stream.of(other.patterns).forEach(this::onlyMatches);
    texts &= other.texts;
    wholes &= other.wholes;
    fractions &= other.fractions;
    booleans &= other.booleans;
    lowest = Math.max(lowest, other.lowest);
    highest = Math.min(highest, other.highest);
    shortest = Math.max(shortest, other.shortest);
    longest = Math.min(longest, other.longest);
    needsPlainText |= other.needsPlainText;
    needsVisibleEnds |= other.needsVisibleEnds;
  }

  boolean passes(Object value) {
    if (value instanceof String text) {
      return texts && passes(text);
    } else if (value instanceof Long whole) {
      return wholes && Decimals.fitsDouble(whole) && lowest <= whole && whole <= highest;
    } else if (value instanceof Double fraction) {
      return fractions && lowest <= fraction && fraction <= highest;
    }
    return booleans && value instanceof Boolean;
  }

  private boolean passes(String text) {
    int length = text.length();
    if (length < shortest
        || length > longest
        || (needsPlainText && !isPlain(text))
        || (needsVisibleEnds && !hasVisibleEnds(text))
        || (choices != null && !choices.contains(text))) {
      return false;
    }
    for (Regex pattern : patterns) {
      if (!pattern.matchesByTable(text)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the string has no control characters or surrogates, so all length measures agree. */
  private static boolean isPlain(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if ((char) (c - ' ') > '~' - ' ' && (c < 0xA0 || c >= Character.MIN_SURROGATE)) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasVisibleEnds(String text) {
    return !text.isEmpty()
        && isVisibleAscii(text.charAt(0))
        && isVisibleAscii(text.charAt(text.length() - 1));
  }

  private static boolean isVisibleAscii(char c) {
    return c > ' ' && c <= '~';
  }

  public void forTexts(boolean open) {
    texts = open;
  }

  /** Sets whether {@code Long} values may take the shortcut. */
  public void forWholes(boolean open) {
    wholes = open;
  }

  /** Sets whether finite {@code Double} values may take the shortcut. */
  public void forFractions(boolean open) {
    fractions = open;
  }

  public void forBooleans(boolean open) {
    booleans = open;
  }

  public void from(Number bound, boolean isInclusive) {
    double near = bound.doubleValue();
    lowest = Math.max(lowest, isInclusive && Decimals.fitsDouble(bound) ? near : Math.nextUp(near));
  }

  public void upTo(Number bound, boolean isInclusive) {
    double near = bound.doubleValue();
    highest =
        Math.min(highest, isInclusive && Decimals.fitsDouble(bound) ? near : Math.nextDown(near));
  }

  public void noShorterThan(int length) {
    shortest = Math.max(shortest, length);
    needsPlainText |= length > 1;
  }

  public void noLongerThan(int length) {
    longest = Math.min(longest, length);
  }

  public void onlyPlainTexts() {
    needsPlainText = true;
  }

  public void onlyVisibleEnds() {
    needsVisibleEnds = true;
  }

  /** Restricts the shortcut to these strings. */
  public void only(Collection<?> values) {
    choices =
        values.stream()
            .filter(value -> choices == null || choices.contains(value))
            .collect(Collectors.toCollection(HashSet::new));
    wholes = false;
    fractions = false;
    booleans = false;
  }

  public void onlyMatches(Regex pattern) {
    patterns = Stream.concat(Stream.of(patterns), Stream.of(pattern)).toArray(Regex[]::new);
  }
}
