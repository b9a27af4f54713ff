package dev.sluice.internal.run;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Pointers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The way from a value up to the root, for warnings. A failure gets its path and wording as it is
 * returned through the nodes. A value with warnings is returned as valid, so each node leaves here
 * what it would have done to a failure.
 */
public final class Trail {
  private final @Nullable Trail outer;
  private final UnaryOperator<Failure> change;

  /**
   * Where warnings stop, or null if they go on. Branches that wait may add from several threads.
   */
  private final @Nullable Set<Fault> held;

  private Trail(@Nullable Trail outer, UnaryOperator<Failure> change, @Nullable Set<Fault> held) {
    this.outer = outer;
    this.change = change;
    this.held = held;
  }

  /** Returns a trail whose warnings count only if they are handed on. */
  static Trail holding() {
    return new Trail(
        null, UnaryOperator.identity(), Collections.synchronizedSet(new LinkedHashSet<>()));
  }

  Trail through(UnaryOperator<Failure> inner) {
    return new Trail(this, inner, null);
  }

  void add(Failure warning, int max) {
    Failure changed = warning;
    Trail at = this;
    for (; at.held == null; at = requireNonNull(at.outer)) {
      changed = at.change.apply(changed);
    }
    for (Fault fault : changed.faults()) {
      if (at.held.size() < max) {
        at.held.add(fault);
      }
    }
  }

  /**
   * Returns what a holding trail has, in the order of the paths, since that of their coming depends
   * on timing.
   */
  Failure held() {
    List<Fault> faults = new ArrayList<>(requireNonNull(held));
    faults.sort((one, other) -> compare(one.path(), other.path()));
    return new Failure(faults, false, false, null);
  }

  private static int compare(Fault.@Nullable Segment one, Fault.@Nullable Segment other) {
    if (one == null || other == null) {
      return Boolean.compare(one != null, other != null);
    }
    int byIndex = Integer.compare(Pointers.index(one.key()), Pointers.index(other.key()));
    int order = byIndex != 0 ? byIndex : one.key().compareTo(other.key());
    return order != 0 ? order : compare(one.rest(), other.rest());
  }
}
