package dev.sluice.internal.structure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.KeyOrder;
import dev.sluice.internal.run.MemberChecks;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.state.Args;
import dev.sluice.internal.state.Scope;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.internal.types.Names;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the keys of an object: first the declared ones, then those that only the input has. */
final class KeysStep extends Container {
  @Override
  public Members members(Args args) {
    return requireNonNull(args.get(ObjectType.KEYS));
  }

  @Override
  public @Nullable Node other(String key, Args args) {
    for (Node entry : entries(args)) {
      Names serves = entry.literals().get(CommonOptions.KEY);
      if (serves == null || serves.contains(key)) {
        return entry;
      }
    }
    return null;
  }

  @Override
  public boolean admits(String key, Args args) {
    return other(key, args) != null || passes(key, args);
  }

  static List<Node> entries(Args args) {
    return requireNonNullElse(args.get(ObjectType.ENTRIES), List.of());
  }

  /** Whether a key without a schema is left as it is. */
  static boolean passes(String key, Args args) {
    Names allowed = args.get(ObjectType.ALLOWED_KEYS);
    Names mandatory = MandatoryKeys.listIn(args);
    return (allowed == null ? !args.has(ObjectType.REMOVE_UNKNOWN) : allowed.contains(key))
        || (mandatory != null && mandatory.contains(key));
  }

  /** A list of mandatory keys makes all keys optional here; its own rule reports those it lists. */
  @Override
  public Object check(Node node, String key, Object value, Args args, Scope scope) {
    Object outcome = node.check(value, scope);
    return Pending.interrupts(outcome)
            && listsMandatoryKeys(args)
            && Values.isEmpty(value)
            && MandatoryKeys.relaxes(node)
        ? Pending.then(
            outcome,
            settled ->
                settled instanceof Failure failure && failure.isAbsence()
                    ? absent(key, value, failure, args)
                    : settled)
        : outcome;
  }

  private static Object absent(String key, Object value, Failure required, Args args) {
    if (requireNonNull(MandatoryKeys.listIn(args)).literals().contains(key)) {
      return required;
    }
    return value == Nothing.NULL ? value : Nothing.MISSING;
  }

  private static boolean listsMandatoryKeys(Args args) {
    return MandatoryKeys.listIn(args) != null;
  }

  /**
   * Checks keys as they come, like {@link #read}. Most objects then need nothing more. Failing fast
   * takes them in declared order instead, so that it can stop.
   */
  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Members members = members(args);
    Map<String, @Nullable Object> input = Values.asMap(value);
    if (scope.maxViolations() == 1 || members.size() == 0) {
      return complete(
          input, false, members.valuesIn(input), new Object[members.size()], args, scope);
    }
    Map<String, @Nullable Object> copy = null;
    int seen = 0;
    int done = 0;
    for (Map.Entry<String, @Nullable Object> entry : input.entrySet()) {
      String key = entry.getKey();
      Object member = entry.getValue();
      Node node = members.independent(members.slot(key, seen));
      if (node != null) {
        Object outcome = orNull(check(node, key, Nothing.wrap(member), args, scope));
        done += isFinal(outcome) ? 1 : 0;
        if (copy == null && outcome != member) {
          copy = ArrayMap.head(input, seen);
        }
        member = outcome;
      }
      if (copy != null) {
        copy = ArrayMap.add(copy, key, member);
      }
      seen++;
    }
    return afterPass(copy == null ? input : copy, copy != null, done, members, args, scope);
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    return tokens.entersObject() && !args.has(ObjectType.INSTANCE_OF) && !listsMandatoryKeys(args);
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope scope) {
    Members members = members(args);
    KeyOrder expected = members.expectedOrder();
    @Nullable Object[] values = new Object[expected.size()];
    int done = 0;
    int matched = 0;
    for (; matched < values.length && tokens.nextKeyIs(expected.key(matched)); matched++) {
      Node node = expected.node(matched);
      Object member = node == null ? tokens.value() : orNull(node.read(tokens, scope));
      done += (node != null && isFinal(member)) ? 1 : 0;
      values[matched] = member;
    }
    Map<String, @Nullable Object> map = expected.with(values, matched);
    String key = matched < values.length ? tokens.otherKey() : tokens.nextKey();
    for (; key != null; key = tokens.nextKey()) {
      if (map.containsKey(key)) {
        throw tokens.duplicate(key);
      }
      Node node = members.independent(members.slot(key, map.size()));
      Object member = node == null ? tokens.value() : orNull(node.read(tokens, scope));
      done += (node != null && isFinal(member)) ? 1 : 0;
      map = ArrayMap.add(map, key, member);
    }
    if (map.size() > matched) {
      members.surprisedBy(map.keySet());
    }
    return afterPass(map, true, done, members, args, scope);
  }

  private static @Nullable Object orNull(Object outcome) {
    return outcome == Nothing.NULL ? null : outcome;
  }

  private static boolean isFinal(@Nullable Object outcome) {
    return outcome == null || (outcome != Nothing.MISSING && !Pending.interrupts(outcome));
  }

  /** The map holds the outcome of each independent member that it has, and all else as it came. */
  private Object afterPass(
      Map<String, @Nullable Object> map,
      boolean owned,
      int done,
      Members members,
      Args args,
      Scope scope) {
    if (done == members.size() && (done == map.size() || allPass(args))) {
      return map;
    }
    Object[] values = members.valuesIn(map);
    @Nullable Object[] outcomes = new Object[values.length];
    for (int slot = 0; slot < values.length; slot++) {
      boolean hasNoValue = values[slot] == Nothing.MISSING;
      if (members.independent(slot) != null
          && (!hasNoValue || map.containsKey(members.name(slot)))) {
        outcomes[slot] = values[slot];
        // A key that was stripped has yet to be removed.
        values[slot] = hasNoValue ? Nothing.NULL : values[slot];
      }
    }
    return complete(map, owned, values, outcomes, args, scope);
  }

  /** Whether every undeclared key is left as it is. */
  static boolean allPass(Args args) {
    return !args.has(ObjectType.ENTRIES)
        && !args.has(ObjectType.ALLOWED_KEYS)
        && !args.has(ObjectType.REMOVE_UNKNOWN);
  }

  private Object complete(
      Map<String, @Nullable Object> map,
      boolean owned,
      Object[] values,
      @Nullable Object[] outcomes,
      Args args,
      Scope scope) {
    Object settled = MemberChecks.settle(this, map, values, outcomes, args, scope);
    var result = new ObjectResult(this, map, owned, outcomes, args, scope);
    return settled instanceof Pending
        ? Pending.then(settled, done -> result.assemble(values))
        : result.assemble(values);
  }
}
