package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.LimitException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.Interceptor;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.types.common.Assertions;
import dev.sluice.internal.types.common.CommonOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the {@code assert} of a contract on a value with invalid members too, so that a fault in one
 * key hides no rule on the others.
 */
final class EarlyAssertions {
  private EarlyAssertions() {}

  static Object around(Object input, Args args, Scope scope, Interceptor.Chain chain) {
    return Pending.then(
        chain.proceed(input, args, scope),
        outcome ->
            outcome instanceof Failure failure
                    && !failure.isLast()
                    && !failure.faults().isEmpty()
                    && failure.faults().size() < scope.maxViolations()
                    && failure.faults().stream().noneMatch(Fault::isHere)
                ? withAssertions(failure, input, args, scope)
                : outcome);
  }

  private static Failure withAssertions(Failure failure, Object input, Args args, Scope scope) {
    Object marked = input;
    for (Fault fault : failure.faults()) {
      marked = marked(marked, fault.path());
    }
    Failure all = failure;
    for (Args schema :
        Stream.concat(
                Stream.of(args),
                requireNonNullElse(args.get(JsonType.ALSO), List.<Node>of()).stream()
                    .map(Node::literals))
            .toList()) {
      Assertions rules = schema.has(CommonOptions.SEVERITY) ? null : schema.get(Assertions.OPTION);
      try {
        if (rules != null && rules.check(marked, scope) instanceof Failure more) {
          all = all.and(more).distinct();
        }
      } catch (LimitException exceeded) {
        return all.and(Failure.of(exceeded));
      }
    }
    return all;
  }

  /** Returns a copy with a failure at the end of the path. */
  private static Object marked(@Nullable Object value, Fault.@Nullable Segment path) {
    Object plain = Views.plain(Nothing.wrap(value));
    if (path == null) {
      return Failure.SKIPPED;
    }

    int index = Pointers.index(path.key());
    if (plain instanceof Map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>(Values.asMap(plain));
      copy.put(path.key(), marked(copy.get(path.key()), path.rest()));
      return copy;
    } else if (plain instanceof List<?> list && index >= 0 && index < list.size()) {
      List<@Nullable Object> copy = new ArrayList<>(list);
      copy.set(index, marked(copy.get(index), path.rest()));
      return copy;
    }
    return Failure.SKIPPED;
  }
}
