package dev.sluice.internal.run;

import java.util.ArrayList;
import java.util.List;

/** Collects the failures of a container's members, up to the cap on violations. */
public final class Failures {
  private final List<Fault> faults = new ArrayList<>(4);
  private final int cap;
  private boolean undecided;
  private boolean last;

  public Failures(int cap) {
    this.cap = cap;
  }

  /** Adds a member's failure, and returns whether there is room for more. */
  public boolean add(String key, Failure failure) {
    if (faults.isEmpty()) {
      undecided = failure.isUndecided();
    }
    List<Fault> more = failure.faults();
    for (int index = 0; index < more.size() && hasRoom(); index++) {
      faults.add(more.get(index).at(key));
    }
    last |= failure.isLast();
    return hasRoom();
  }

  public boolean isEmpty() {
    return faults.isEmpty();
  }

  public boolean hasRoom() {
    return faults.size() < cap && !last;
  }

  public Failure toFailure(Object remains) {
    return new Failure(faults, undecided, last, remains);
  }
}
