package dev.sluice.internal.types.json;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.run.Step;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ContainsStep;
import dev.sluice.internal.types.logic.LogicTypes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the members of a value that no other schema for it has checked.
 *
 * <p>The value has passed those schemas. To learn which members they evaluated, this walks them
 * again and retests the branches. So nodes collect no annotations, and only schemas with {@code
 * unevaluated*} bear the cost.
 */
final class Unevaluated {
  /** The step. It is a container so that references can reach the already cleaned members. */
  static final class Rest extends Container {
    private final Step.Work work;

    Rest(Step.Work work) {
      this.work = work;
    }

    @Override
    public Object apply(Object value, Args args, Scope scope) {
      return work.apply(value, args, scope);
    }

    @Override
    public Members members(Args args) {
      return Members.NONE;
    }

    @Override
    public @Nullable Node other(String key, Args args) {
      return null;
    }

    @Override
    public boolean admits(String key, Args args) {
      return true;
    }
  }

  private static final Container AROUND = new Rest(Unevaluated::keys);

  private final Object value;
  private final Scope scope;
  private final boolean containsEvaluates;

  /** The keys, or the indexes as texts, that no schema has taken so far. */
  private final Set<String> left;

  private Unevaluated(Object value, Stream<String> members, Args args, Scope scope) {
    this.value = value;
    this.scope = scope.with(Scope.REPEATED, true);
    this.containsEvaluates = args.has(JsonType.CONTAINS_EVALUATES);
    this.left = members.collect(Collectors.toCollection(LinkedHashSet::new));
  }

  static Object keys(Object value, Args args, Scope scope) {
    Node rest = args.get(JsonType.OTHER_KEYS);
    return rest != null && value instanceof Map
        ? new Unevaluated(value, Values.asMap(value).keySet().stream(), args, scope)
            .check(rest, args)
        : value;
  }

  static Object entries(Object value, Args args, Scope scope) {
    Node rest = args.get(JsonType.OTHER_ENTRIES);
    return rest != null && value instanceof List<?> list
        ? new Unevaluated(
                value, IntStream.range(0, list.size()).mapToObj(Integer::toString), args, scope)
            .check(rest, args)
        : value;
  }

  private Object check(Node rest, Args args) {
    return then(
        strikeOut(args),
        () -> {
          List<String> members = List.copyOf(left);
          Scope inner = value instanceof Map ? scope : scope.with(Scope.PARTIAL, false);
          return Sequence.all(
              members.size(),
              index ->
                  value instanceof Map && args.has(JsonType.DROPS_OTHER_KEYS)
                      ? Nothing.MISSING
                      : rest.check(
                          Nothing.memberOrMissing(value, members.get(index)),
                          (rest.refersOutward()
                                  ? AROUND.scopeOf(members.get(index), value, null, args, inner)
                                  : inner)
                              .within(members.get(index))),
              outcomes -> result(members, outcomes, rest));
        });
  }

  private Object result(List<String> members, Object[] outcomes, Node rest) {
    var failures = new Failures(scope.maxViolations());
    boolean isClosed = value instanceof Map && JsonType.kinds(rest.literals()) == 0;
    boolean failed = false;
    Object result = value;
    for (int index = 0; index < outcomes.length && failures.hasRoom(); index++) {
      String member = members.get(index);
      if (outcomes[index] instanceof Failure failure) {
        failed = true;
        failures.add(member, isClosed ? Failure.of("unknown_key") : failure);
      } else if (outcomes[index] != Nothing.memberOrMissing(value, member)) {
        result = with(result, member, outcomes[index]);
      }
    }
    return failed ? JsonType.withoutRemains(failures.toFailure(value)) : result;
  }

  /** Sets a member. The input is copied first. */
  private Object with(Object container, String member, Object outcome) {
    if (container instanceof List) {
      List<@Nullable Object> list =
          container == value ? new ArrayList<>(Values.asList(value)) : Values.asList(container);
      list.set(Pointers.index(member), Nothing.unwrap(outcome));
      return list;
    }
    Map<String, @Nullable Object> map =
        container == value ? ArrayMap.copyOf(Values.asMap(value)) : Values.asMap(container);
    if (outcome == Nothing.MISSING) {
      map.remove(member);
    } else {
      map.put(member, Nothing.unwrap(outcome));
    }
    return map;
  }

  /** Removes the members that a schema evaluates. Returns the value or an undecided failure. */
  private Object strikeOut(Args args) {
    Object outcome = byContainer(args.get(value instanceof Map ? JsonType.OBJECT : JsonType.ARRAY));
    for (Node node : JsonType.conjuncts(args).toList()) {
      outcome = then(outcome, () -> by(node));
    }
    for (Branch branch :
        Stream.of(args.get(JsonType.ANY_OF), args.get(JsonType.ONE_OF))
            .filter(Objects::nonNull)
            .flatMap(choice -> choice.branches().stream())
            .toList()) {
      outcome =
          then(
              outcome,
              () ->
                  left.isEmpty() || !branch.mayFit(value, scope) ? value : ifPassing(branch.node));
    }
    Node condition = args.get(LogicTypes.CONDITION);
    return condition == null
        ? outcome
        : then(
            outcome,
            () ->
                condition.test(
                    value,
                    scope,
                    holds ->
                        holds
                            ? then(by(condition), () -> by(args.get(LogicTypes.THEN)))
                            : by(args.get(LogicTypes.ELSE))));
  }

  private Object ifPassing(Node branch) {
    return Pending.then(
        branch.check(value, scope.tentative()),
        outcome ->
            outcome instanceof Failure failure
                ? (failure.isUndecided() ? failure : value)
                : by(branch));
  }

  private Object by(@Nullable Node passed) {
    if (passed != null
        && passed
            .literals()
            .has(value instanceof Map ? JsonType.OTHER_KEYS : JsonType.OTHER_ENTRIES)) {
      left.clear();
    }
    return passed == null || left.isEmpty() ? value : strikeOut(passed.literals());
  }

  private Object byContainer(@Nullable Node node) {
    Container container = node == null ? null : node.container();
    if (node == null || container == null) {
      return value;
    }
    Args args = node.literals();
    left.removeIf(member -> container.nodeFor(member, args) != null);
    Node contained = containsEvaluates ? args.get(ArrayType.CONTAINS) : null;
    return contained == null
        ? value
        : ContainsStep.testEach(
            contained,
            Values.asList(value),
            true,
            args,
            scope,
            passing -> {
              left.removeIf(index -> passing.get(Pointers.index(index)));
              return value;
            });
  }

  private static Object then(Object outcome, Supplier<Object> next) {
    return Pending.then(outcome, settled -> settled instanceof Failure ? settled : next.get());
  }
}
