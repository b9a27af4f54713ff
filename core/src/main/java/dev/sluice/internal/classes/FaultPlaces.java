package dev.sluice.internal.classes;

import dev.sluice.internal.run.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The paths that have a fault, stored as a trie so that long paths share their prefixes. */
final class FaultPlaces {
  private final Map<String, FaultPlaces> below = new HashMap<>();
  private boolean isFaulty;

  void add(Failure failure) {
    failure.faults().forEach(fault -> add(fault.keys()));
  }

  void add(List<String> path) {
    FaultPlaces place = this;
    for (String key : path) {
      place = place.below.computeIfAbsent(key, unused -> new FaultPlaces());
    }
    place.isFaulty = true;
  }

  boolean isEmpty() {
    return !isFaulty && below.isEmpty();
  }

  boolean has(List<String> path) {
    FaultPlaces place = at(path);
    return place != null && place.isFaulty;
  }

  boolean hasAtOrBelow(List<String> path) {
    FaultPlaces place = at(path);
    return place != null && !place.isEmpty();
  }

  private @Nullable FaultPlaces at(List<String> path) {
    FaultPlaces place = this;
    for (int step = 0; place != null && step < path.size(); step++) {
      place = place.below.get(path.get(step));
    }
    return place;
  }
}
