package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.net.Range;
import dev.sluice.internal.run.Args;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.function.Function;

/**
 * The options {@code allow} and {@code deny} for ranges. An allowed range inside a denied one is an
 * exception to it; in every other overlap {@code deny} wins. If all allowed ranges are such
 * exceptions, what neither option names is valid.
 *
 * @param <V> the type's value
 * @param <M> that value as a member of a range
 * @param <R> a range
 */
final class RangeOptions<V, M, R extends Range<M, R>> {
  private static final int FREE_RANGES = 32;

  final Option<V, List<R>> allow;
  final Option<V, List<R>> deny;

  RangeOptions(Reader<R> reader, Function<V, M> member) {
    allow =
        Option.named("allow", reader.list())
            .constrained((ranges, others) -> ranges.isEmpty() ? "must not be empty" : null)
            .says("It is allowed within {}.")
            .does(
                Stage.CHECK,
                (V value, List<R> ranges, Arguments others) ->
                    isLeftOut(member.apply(value), ranges, others)
                        ? Rejection.of("not_allowed.range")
                            .with("allowed", ranges.stream().map(String::valueOf).toList())
                        : value);
    deny =
        Option.named("deny", reader.list())
            .says("It is refused within {}.")
            .does(
                Stage.CHECK,
                (V value, List<R> ranges, Arguments others) ->
                    isDenied(member.apply(value), ranges, others) ? Rejection.of("denied") : value);
  }

  private boolean isLeftOut(M value, List<R> allowed, Arguments others) {
    List<R> denied = requireNonNullElse(others.get(deny), List.of());
    return allowed.stream().noneMatch(range -> range.contains(value))
        && !allowed.stream().allMatch(range -> isException(range, denied, others));
  }

  private boolean isException(R range, List<R> denied, Arguments others) {
    chargePairs(denied, others);
    return denied.stream().anyMatch(outer -> isInside(range, outer));
  }

  /** Charges the work budget, since two lists from the data cost quadratic time per value. */
  private void chargePairs(List<R> ranges, Arguments others) {
    if (ranges.size() > FREE_RANGES && !((Args) others).convertsAlike()) {
      WorkBudget.spend(Args.work(others), ranges.size());
    }
  }

  private boolean isDenied(M value, List<R> denied, Arguments others) {
    List<R> allowed = requireNonNullElse(others.get(allow), List.of());
    return denied.stream()
        .filter(outer -> outer.contains(value))
        .anyMatch(
            outer -> {
              chargePairs(allowed, others);
              return allowed.stream()
                  .noneMatch(range -> range.contains(value) && isInside(range, outer));
            });
  }

  private boolean isInside(R inner, R outer) {
    return outer.covers(inner) && !inner.covers(outer);
  }
}
