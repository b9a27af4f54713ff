package dev.sluice.internal.classes;

import dev.sluice.Violation;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value that a framework has built, as the input of a {@link BoundSchema}. It serves one
 * validation.
 */
public final class BoundValue implements Carrier {
  /**
   * A violation, as the object knows it.
   *
   * @param field such as {@code items[3].quantity}
   * @param rejected what the object holds there, if that is known
   */
  public record Finding(Violation violation, String field, @Nullable Object rejected) {}

  private final @Nullable Object value;
  final FaultPlaces faulty = new FaultPlaces();
  private List<Fault> faults = List.of();
  private IdentityHashMap<Fault, @Nullable Object> rejected = new IdentityHashMap<>(0);

  /**
   * {@code faultyFields} have failed the framework's own checks, so nothing is asked about them.
   */
  public BoundValue(@Nullable Object value, Collection<String> faultyFields) {
    this.value = value;
    faultyFields.forEach(field -> faulty.add(FieldNames.steps(field)));
  }

  public @Nullable Object value() {
    return value;
  }

  @Override
  public Object content() {
    return new Tree(this);
  }

  /** Places the violations of the result that this value has got. */
  public List<Finding> findings(List<Violation> violations) {
    return IntStream.range(0, violations.size())
        .mapToObj(
            index ->
                new Finding(
                    violations.get(index),
                    FieldNames.joined(Pointers.steps(violations.get(index).path())),
                    index < faults.size() ? rejected.get(faults.get(index)) : null))
        // A field and its getter can have the same annotation.
        .distinct()
        .toList();
  }

  /** Returns the outcome of a walk through this value. */
  Object outcome(ObjectWalk walk) {
    if (walk.failures.isEmpty()) {
      return true;
    }
    Failure failure = Failure.all(List.copyOf(walk.failures.values()));
    faults = failure.faults();
    rejected = walk.rejected;
    return failure;
  }
}
