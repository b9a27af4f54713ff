package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.model.FieldPath;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One container around a value, and the key that leads from it towards the value. References to
 * fields walk these. The compiler walks the same chain with no data in it, to order the keys.
 */
public final class Ancestor {
  /** The container that a path leaves the chain at, and the index of the segment that does. */
  public record Target(Ancestor place, int segment) {
    /** Whether the path ends at the referring value, or at something that contains it. */
    public boolean isCircular(FieldPath path) {
      return segment == path.size()
          || (place.outcomes != null
              && path.isLiteral(segment)
              && place.key.equals(path.segment(segment)));
    }
  }

  public final Container container;
  public final Args args;
  public final Object input;
  public final String key;
  public final @Nullable Ancestor outer;

  /** The scope in which the container checks its members. */
  public final Scope scope;

  /**
   * Whether the value is checked early, only because a reference needs its cleaned form. Its
   * violations are reported later, in its own turn.
   */
  public final boolean isAhead;

  private final @Nullable Object @Nullable [] outcomes;

  /**
   * {@code outcomes} are those of the declared members so far, or null if the input is cleaned
   * already.
   */
  public Ancestor(
      Container container,
      Args args,
      Object input,
      @Nullable Object @Nullable [] outcomes,
      String key,
      Scope scope) {
    this(container, args, input, outcomes, key, scope, false);
  }

  private Ancestor(
      Container container,
      Args args,
      Object input,
      @Nullable Object @Nullable [] outcomes,
      String key,
      Scope scope,
      boolean isAhead) {
    this.container = container;
    this.args = args;
    this.input = input;
    this.outcomes = outcomes;
    this.key = key;
    this.scope = scope;
    this.outer = scope.parent();
    this.isAhead = isAhead || (outer != null && outer.isAhead);
  }

  /** Returns the scope in which to check another member {@linkplain #isAhead ahead of its turn}. */
  public Scope aheadAt(String member) {
    return scope
        .tentative()
        .at(new Ancestor(container, args, input, outcomes, member, scope, true));
  }

  public Members members() {
    return container.members(args);
  }

  /** Returns a member's outcome, or null if it is no member or has not been settled. */
  public @Nullable Object settled(String member) {
    if (outcomes == null) {
      Object cleaned = Nothing.memberOrMissing(input, member);
      return cleaned == Nothing.MISSING && members().slot(member) < 0 ? null : cleaned;
    }
    int slot = members().slot(member);
    Object outcome = slot < 0 || slot >= outcomes.length ? null : outcomes[slot];
    return outcome instanceof Pending ? null : outcome;
  }

  /** Returns the container {@code levels} further out, or null. */
  public @Nullable Ancestor up(int levels) {
    Ancestor place = this;
    for (int i = 0; i < levels && place != null; i++) {
      place = place.outer;
    }
    return place;
  }

  public Ancestor root() {
    return outer == null ? this : outer.root();
  }

  /**
   * Returns the nearest container that passes the test, searching outward from the path's start.
   * Skips containers in which the path would lead back to the referring value.
   */
  public @Nullable Ancestor nearest(FieldPath path, Predicate<Ancestor> has) {
    for (Ancestor place = up(path.parentLevels()); place != null; place = place.outer) {
      if (has.test(place) && !target(place, path).isCircular(path)) {
        return place;
      }
    }
    return null;
  }

  /** Follows the path from {@code start} for as long as it leads back towards this place. */
  public Target target(Ancestor start, FieldPath path) {
    Ancestor place = start;
    int segment = 0;
    while (place != this
        && segment + 1 < path.size()
        && path.isLiteral(segment)
        && place.key.equals(path.segment(segment))) {
      place = inside(place);
      segment++;
    }
    return new Target(place, segment);
  }

  private Ancestor inside(Ancestor around) {
    Ancestor place = this;
    while (place.outer != around) {
      place = requireNonNull(place.outer);
    }
    return place;
  }
}
