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
 * The path from a value up to the root, for warnings. A failure gets its path and message as it is
 * returned through the nodes. A value with warnings is returned as valid, so each node records here
 * what it would have done to a failure.
 */
public final class WarningPath {
  private final @Nullable WarningPath outer;
  private final UnaryOperator<Failure> change;

  /** The collected warnings, or null if they are passed up. Several threads may add to the set. */
  private final @Nullable Set<Fault> held;

  private WarningPath(
      @Nullable WarningPath outer, UnaryOperator<Failure> change, @Nullable Set<Fault> held) {
    this.outer = outer;
    this.change = change;
    this.held = held;
  }

  /** Returns a trail that collects warnings instead of passing them up. */
  static WarningPath holding() {
    return new WarningPath(
        null, UnaryOperator.identity(), Collections.synchronizedSet(new LinkedHashSet<>()));
  }

  WarningPath through(UnaryOperator<Failure> inner) {
    return new WarningPath(this, inner, null);
  }

  void add(Failure warning, int max) {
    Failure changed = warning;
    WarningPath at = this;
    for (; at.held == null; at = requireNonNull(at.outer)) {
      changed = at.change.apply(changed);
    }
    for (Fault fault : changed.faults()) {
      if (at.held.size() < max) {
        at.held.add(fault);
      }
    }
  }

  /** Returns the collected warnings sorted by path, since their arrival order depends on timing. */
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
