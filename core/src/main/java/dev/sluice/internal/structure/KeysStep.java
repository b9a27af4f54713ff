package dev.sluice.internal.structure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Fields;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.MemberChecks;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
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
    Names mandatory = args.get(ObjectType.MANDATORY_KEYS);
    return (allowed == null ? !args.has(ObjectType.REMOVE_UNKNOWN) : allowed.contains(key))
        || (mandatory != null && mandatory.contains(key));
  }

  /** A list of mandatory keys makes all keys optional here; its own rule reports those it lists. */
  @Override
  public Object check(Node node, String key, Object value, Args args, Scope scope) {
    Object outcome = node.check(value, scope);
    return Pending.interrupts(outcome) && listsMandatoryKeys(args)
        ? Pending.then(
            outcome,
            settled ->
                settled instanceof Failure failure && failure.isAbsence()
                    ? absent(key, value, failure, args)
                    : settled)
        : outcome;
  }

  private static Object absent(String key, Object value, Failure required, Args args) {
    if (requireNonNull(args.get(ObjectType.MANDATORY_KEYS)).literals().contains(key)) {
      return required;
    }
    return value == Nothing.NULL ? value : Nothing.MISSING;
  }

  private static boolean listsMandatoryKeys(Args args) {
    Names mandatory = args.get(ObjectType.MANDATORY_KEYS);
    return mandatory != null && !mandatory.isEmpty();
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    return complete(Values.asMap(value), false, new Object[members(args).size()], args, scope);
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    return tokens.entersObject() && !args.has(ObjectType.INSTANCE_OF) && !listsMandatoryKeys(args);
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope scope) {
    Members members = members(args);
    Map<String, @Nullable Object> map = new Fields(members.size());
    @Nullable Object[] outcomes = new Object[members.size()];
    int done = 0;
    for (String key = tokens.nextKey(); key != null; key = tokens.nextKey()) {
      if (map.containsKey(key)) {
        throw tokens.duplicate(key);
      }
      int slot = members.slot(key, map.size());
      if (slot < 0 || members.node(slot).looksOut()) {
        map = Fields.add(map, key, tokens.value());
        continue;
      }
      Object outcome = members.node(slot).read(tokens, scope);
      outcomes[slot] = outcome;
      map = Fields.add(map, key, Nothing.unwrap(outcome));
      if (!Pending.interrupts(outcome) && outcome != Nothing.MISSING) {
        done++;
      }
    }
    return done == members.size() && done == map.size()
        ? map
        : complete(map, true, outcomes, args, scope);
  }

  private Object complete(
      Map<String, @Nullable Object> map,
      boolean owned,
      @Nullable Object[] outcomes,
      Args args,
      Scope scope) {
    Object[] values = members(args).valuesIn(map);
    Object settled = MemberChecks.settle(this, map, values, outcomes, args, scope);
    var result = new ObjectResult(this, map, owned, outcomes, args, scope);
    return settled instanceof Pending
        ? Pending.then(settled, done -> result.assemble(values))
        : result.assemble(values);
  }
}
