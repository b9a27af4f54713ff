package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNullElseGet;

import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds what to report when no branch of a {@link Choice} fits. The intended branch is chosen by
 * the value's kind, then by most matching tags, then by most known keys. Only branches that tie are
 * reported as alternatives.
 */
final class ClosestBranch {
  private ClosestBranch() {}

  /** {@code known} holds the failure of each branch that was tried. */
  static Object failure(
      List<Branch> branches, @Nullable Failure[] known, Object value, Scope scope) {
    JsonKind kind = JsonKind.of(value);
    List<Branch> ofKind =
        branches.stream().filter(branch -> kind == null || kind.isIn(branch.kinds())).toList();
    if (ofKind.isEmpty()) {
      return JsonKind.mismatch(
          branches.stream().mapToInt(Branch::kinds).reduce(0, (some, more) -> some | more));
    }
    List<Branch> tagged = best(ofKind, branch -> branch.matchingTags(value));
    return Sequence.all(
        tagged.size(),
        index ->
            requireNonNullElseGet(
                (Object) known[branches.indexOf(tagged.get(index))],
                () -> tagged.get(index).node.check(value, scope.tentative())),
        outcomes -> among(tagged, outcomes, value));
  }

  /**
   * Returns the branches that have most of an object's tags, and of those the ones that name most
   * of its keys.
   */
  static List<Branch> closest(List<Branch> branches, Object object) {
    List<Branch> ofKind = best(branches, branch -> JsonKind.OBJECT.isIn(branch.kinds()) ? 1 : 0);
    return best(
        best(ofKind, branch -> branch.matchingTags(object)), branch -> branch.knownKeys(object));
  }

  private static Object among(List<Branch> tried, Object[] outcomes, Object value) {
    List<Failure> failures = new ArrayList<>();
    for (Object outcome : outcomes) {
      if (!(outcome instanceof Failure failure) || failure.isUndecided() || outcomes.length == 1) {
        return outcome;
      }
      failures.add(failure);
    }
    Failure unknownTag = unknownTag(failures);
    if (unknownTag != null) {
      return unknownTag;
    }
    List<Failure> closest =
        best(tried, branch -> branch.knownKeys(value)).stream()
            .map(branch -> failures.get(tried.indexOf(branch)))
            .toList();
    if (closest.stream().map(Failure::faults).distinct().count() == 1) {
      return closest.get(0);
    }
    // Prefer the faults that all the branches share, such as a missing tag.
    Failure shared =
        closest
            .get(0)
            .only(fault -> closest.stream().allMatch(other -> other.faults().contains(fault)));
    return shared.faults().isEmpty()
        ? Failure.of("no_alternative").with("alternatives", closest)
        : shared;
  }

  /** If each branch wants another fixed value at one path, returns a failure that lists all. */
  private static @Nullable Failure unknownTag(List<Failure> failures) {
    for (Fault first : failures.get(0).faults()) {
      Fault.Segment place = first.path();
      List<List<?>> wanted =
          failures.stream().flatMap(failure -> allowedAt(place, failure).stream()).toList();
      if ((place == null || place.rest() == null)
          && wanted.size() == failures.size()
          && (place == null || wanted.stream().distinct().count() > 1)) {
        Failure unknown =
            Failure.of("not_allowed")
                .with("allowed", wanted.stream().flatMap(List::stream).distinct().toList());
        return place == null ? unknown : unknown.at(place.key());
      }
    }
    return null;
  }

  private static Optional<List<?>> allowedAt(Fault.@Nullable Segment place, Failure failure) {
    for (Fault fault : failure.faults()) {
      if (fault.key().equals("not_allowed")
          && Objects.equals(fault.path(), place)
          && fault.parameters().get("allowed") instanceof List<?> allowed) {
        return Optional.of(allowed);
      }
    }
    return Optional.empty();
  }

  private static List<Branch> best(List<Branch> branches, ToLongFunction<Branch> score) {
    long highest = branches.stream().mapToLong(score).max().orElseThrow();
    return branches.stream().filter(branch -> score.applyAsLong(branch) == highest).toList();
  }
}
