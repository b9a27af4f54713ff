package dev.sluice.internal.run;

import dev.sluice.internal.data.Pointers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a step that dropped entries: the list to go on with, and where its entries stood.
 * The node uses it to point the faults of later steps at the input.
 */
public final class Renumbered {
  final List<@Nullable Object> list;
  private final int[] origins;
  private final int dropped;

  private Renumbered(List<@Nullable Object> list, int[] origins, int dropped) {
    this.list = list;
    this.origins = origins;
    this.dropped = dropped;
  }

  /** Returns the list itself if all of its entries stay, or else an instance of this class. */
  public static Object keeping(List<@Nullable Object> list, IntPredicate stays) {
    int[] origins = IntStream.range(0, list.size()).filter(stays).toArray();
    if (origins.length == list.size()) {
      return list;
    }
    List<@Nullable Object> kept = new ArrayList<>(origins.length);
    for (int origin : origins) {
      kept.add(list.get(origin));
    }
    return new Renumbered(kept, origins, list.size() - origins.length);
  }

  Object inTermsOfInput(Object outcome) {
    return outcome instanceof Failure failure ? failure.map(this::renumbered) : outcome;
  }

  private Fault renumbered(Fault fault) {
    Fault.Segment path = fault.path();
    int index = path == null ? -1 : Pointers.index(path.key());
    if (path == null || index < 0) {
      return fault;
    }
    Fault moved = fault.movedTo(Integer.toString(origin(index)));
    // A duplicate names a second entry.
    return path.rest() == null && fault.parameters().get("first") instanceof Integer first
        ? moved.with("first", origin(first))
        : moved;
  }

  /** A position past the end is one that the list lacks. */
  private int origin(int index) {
    return index < origins.length ? origins[index] : index + dropped;
  }
}
