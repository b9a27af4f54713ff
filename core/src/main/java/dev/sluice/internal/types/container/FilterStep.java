package dev.sluice.internal.types.container;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Drops the entries of an array that are empty, or that a schema refuses. */
final class FilterStep implements Step.Filter {
  static @Nullable Object readArgument(Object argument) {
    Boolean flag = Booleans.parse(argument);
    if (flag == null && !(argument instanceof Node)) {
      throw new IllegalArgumentException("must be true, false or a schema");
    }
    return Boolean.FALSE.equals(flag) ? null : requireNonNullElse(flag, argument);
  }

  @Override
  public Object apply(
      Object value, Args args, Scope scope, BiFunction<Object, Scope, Object> later) {
    List<@Nullable Object> list = Values.asList(Views.plain(value));
    Object filter = args.get(ArrayType.FILTER);
    if (filter instanceof Node condition) {
      return ContainsStep.testEach(
          condition,
          list,
          false,
          args,
          scope,
          passing -> keeping(list, passing::get, scope, later));
    }
    return keeping(list, index -> filter == null || !Values.isEmpty(list.get(index)), scope, later);
  }

  private static Object keeping(
      List<@Nullable Object> list,
      IntPredicate stays,
      Scope scope,
      BiFunction<Object, Scope, Object> later) {
    List<@Nullable Object> kept = new ArrayList<>(list.size());
    for (int index = 0; index < list.size(); index++) {
      if (stays.test(index)) {
        kept.add(list.get(index));
      }
    }
    if (kept.size() == list.size()) {
      return later.apply(list, scope);
    }
    UnaryOperator<Failure> renumbering = failure -> inTermsOfInput(failure, list.size(), stays);
    Object outcome = later.apply(kept, scope.through(renumbering));
    return Pending.interrupts(outcome)
        ? Pending.then(
            outcome,
            settled -> settled instanceof Failure failure ? renumbering.apply(failure) : settled)
        : outcome;
  }

  private static Failure inTermsOfInput(Failure failure, int sizeBefore, IntPredicate stays) {
    int[] origins = IntStream.range(0, sizeBefore).filter(stays).toArray();
    int dropped = sizeBefore - origins.length;
    // An index past the end names an entry that the list lacks.
    return failure.renumbered(index -> index < origins.length ? origins[index] : index + dropped);
  }
}
