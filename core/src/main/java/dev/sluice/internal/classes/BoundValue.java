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
   * A violation, located by its Java field.
   *
   * @param field such as {@code items[3].quantity}
   * @param rejected the value of that field, if it is known
   */
  public record Finding(Violation violation, String field, @Nullable Object rejected) {}

  private final @Nullable Object value;
  final FaultPlaces faulty = new FaultPlaces();
  private List<Fault> faults = List.of();
  private IdentityHashMap<Fault, @Nullable Object> rejected = new IdentityHashMap<>(0);

  /** {@code faultyFields} failed the framework's checks, so lookups and rules skip them. */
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

  /** Adds the Java field and the rejected value to each violation of this value's result. */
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
