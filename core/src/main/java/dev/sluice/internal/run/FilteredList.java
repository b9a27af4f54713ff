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
public final class FilteredList {
  final List<@Nullable Object> list;
  private final int sizeBefore;
  private final IntPredicate stays;

  private FilteredList(List<@Nullable Object> list, int sizeBefore, IntPredicate stays) {
    this.list = list;
    this.sizeBefore = sizeBefore;
    this.stays = stays;
  }

  /** Returns the list itself if all of its entries stay, or else an instance of this class. */
  public static Object keeping(List<@Nullable Object> list, IntPredicate stays) {
    List<@Nullable Object> kept = new ArrayList<>(list.size());
    for (int index = 0; index < list.size(); index++) {
      if (stays.test(index)) {
        kept.add(list.get(index));
      }
    }
    return kept.size() == list.size() ? list : new FilteredList(kept, list.size(), stays);
  }

  Object inTermsOfInput(Object outcome) {
    if (outcome instanceof Failure failure) {
      int[] origins = IntStream.range(0, sizeBefore).filter(stays).toArray();
      return failure.map(fault -> renumbered(fault, origins));
    }
    return outcome instanceof Pending ? Pending.then(outcome, this::inTermsOfInput) : outcome;
  }

  private Fault renumbered(Fault fault, int[] origins) {
    Fault.Segment path = fault.path();
    int index = path == null ? -1 : Pointers.index(path.key());
    if (path == null || index < 0) {
      return fault;
    }
    // A position past the end is one that the list lacks.
    int origin = index < origins.length ? origins[index] : index + sizeBefore - origins.length;
    Fault moved = fault.movedTo(Integer.toString(origin));
    // A duplicate names a second entry.
    return path.rest() == null
            && fault.key().equals("duplicate")
            && fault.parameters().get("first") instanceof Integer first
        ? moved.with("first", origins[first])
        : moved;
  }
}
