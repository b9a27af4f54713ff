package dev.sluice.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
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

  Object renumbered(Object outcome) {
    return Pending.then(
        outcome, settled -> settled instanceof Failure failure ? inTermsOfInput(failure) : settled);
  }

  Failure inTermsOfInput(Failure failure) {
    int[] origins = IntStream.range(0, sizeBefore).filter(stays).toArray();
    int dropped = sizeBefore - origins.length;
    // An index past the end names an entry that the list lacks.
    IntUnaryOperator origin = index -> index < origins.length ? origins[index] : index + dropped;
    return failure.map(fault -> fault.renumbered(origin));
  }
}
