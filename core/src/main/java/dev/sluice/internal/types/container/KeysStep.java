package dev.sluice.internal.types.container;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.SeenKeys;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.KeyOrder;
import dev.sluice.internal.run.MemberChecks;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Names;
import dev.sluice.internal.types.common.PresenceOptions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks the keys of an object, in up to three passes.
 *
 * <ol>
 *   <li>The first takes the keys in the order of the input, from a map or from JSON tokens. It
 *       checks each declared key whose schema refers to no other field, and leaves the rest as they
 *       came. If that waits for nothing and misses no key that is needed, as it mostly does, the
 *       object is done.
 *   <li>{@link MemberChecks} checks the declared keys that are missing or that refer to others, and
 *       waits for those that are {@link Pending}.
 *   <li>{@link ObjectResult} collects the faults in declared order, and checks, removes or refuses
 *       the keys that are not declared.
 * </ol>
 *
 * <p>A map is copied at the first key that changes. The step has no state, and serves all objects.
 */
public final class KeysStep extends Container {
  @Override
  public Members members(Args args) {
    return requireNonNull(args.get(ObjectType.KEYS));
  }

  @Override
  public @Nullable Node other(String key, Args args) {
    for (Node entry : entries(args)) {
      Names serves = entry.literals().get(CommonOptions.KEY);
      if (serves == null || serves.contains(key, args.limits())) {
        return entry;
      }
    }
    return null;
  }

  @Override
  public boolean admits(String key, Args args) {
    return other(key, args) != null || keepsUnknown(key, args, args.limits());
  }

  static List<Node> entries(Args args) {
    return requireNonNullElse(args.get(ObjectType.ENTRIES), List.of());
  }

  /** Whether a key without a schema is left as it is. */
  static boolean keepsUnknown(String key, Args args, Limits work) {
    Names allowed = args.get(ObjectType.ALLOWED_KEYS);
    Names mandatory = MandatoryKeys.listIn(args);
    return (allowed == null ? !args.has(ObjectType.REMOVE_UNKNOWN) : allowed.contains(key, work))
        || (mandatory != null && mandatory.contains(key, work));
  }

  /**
   * Checks one key. If {@code mandatoryKeys} is a list, a key may be absent unless it is listed or
   * its own schema requires it.
   */
  @Override
  public Object check(Node node, String key, Object given, Args args, Scope scope) {
    Object outcome = node.check(given, scope.within(key));
    if (!Pending.interrupts(outcome) || !listsMandatoryKeys(args)) {
      return outcome;
    }
    Object value = scope.screened(given);
    return (Values.isEmpty(value) || MandatoryKeys.mayBeEmptied(node))
            && MandatoryKeys.relaxes(node)
            && !(value == Nothing.NULL && PresenceOptions.decidesNull(node))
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

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Members members = members(args);
    Map<String, @Nullable Object> input = Values.asMap(value);
    // When failing fast, a parsed map needs no first pass: find the first fault in declared order
    // and stop.
    if (scope.maxViolations() == 1 || members.size() == 0) {
      return complete(
          input, false, members.valuesIn(input), new Object[members.size()], args, scope);
    }
    Map<String, @Nullable Object> copy = null;
    int seen = 0;
    var pass = new FirstPass();
    for (Map.Entry<String, @Nullable Object> entry : input.entrySet()) {
      String key = entry.getKey();
      Object member = entry.getValue();
      Node node = members.independent(members.slot(key, seen));
      if (node != null) {
        Object outcome = pass.count(node, check(node, key, Nothing.wrap(member), args, scope));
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
    return afterFirstPass(copy == null ? input : copy, copy != null, pass, members, args, scope);
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    return tokens.entersObject() && !args.has(ObjectType.INSTANCE_OF) && !listsMandatoryKeys(args);
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope scope) {
    Members members = members(args);
    var pass = new FirstPass();
    Map<String, @Nullable Object> head = tokens.takeHead();
    if (head != null) {
      checkHead(head, pass, members, scope);
      return readOthers(head, tokens.nextKey(), pass, tokens, args, scope);
    }
    KeyOrder expected = members.expectedOrder();
    @Nullable Object[] values = new Object[expected.size()];
    int matched = 0;
    // Keys that come as they did last time need no decoding, look-up or test for a duplicate.
    for (; matched < values.length && tokens.nextKeyIs(expected.key(matched)); matched++) {
      values[matched] =
          pass.read(expected.node(matched), tokens, scope.within(expected.name(matched)));
    }
    Map<String, @Nullable Object> map =
        matched == 0 ? new ArrayMap(members.size()) : expected.with(values, matched);
    String key = matched < values.length ? tokens.otherKey() : tokens.nextKey();
    return key == null
        ? afterFirstPass(map, true, pass, members, args, scope)
        : readOthers(map, key, pass, tokens, args, scope);
  }

  private static void checkHead(
      Map<String, @Nullable Object> head, FirstPass pass, Members members, Scope scope) {
    head.replaceAll(
        (key, member) -> {
          Node node = members.independent(members.slot(key));
          return node == null
              ? member
              : pass.count(node, node.check(Nothing.wrap(member), scope.within(key)));
        });
  }

  /** Reads keys that come in no known order. The tokens are at the value of the {@code first}. */
  private Object readOthers(
      Map<String, @Nullable Object> begun,
      @Nullable String first,
      FirstPass pass,
      JsonReader tokens,
      Args args,
      Scope scope) {
    Members members = members(args);
    Map<String, @Nullable Object> map = begun;
    boolean drops = dropsUnread(args);
    SeenKeys dropped = null;
    for (String key = first; key != null; key = tokens.nextKey()) {
      int slot = members.slot(key);
      if (map.containsKey(key)) {
        throw tokens.duplicate(key);
      }
      if (slot >= 0 || !drops) {
        map =
            ArrayMap.add(map, key, pass.read(members.independent(slot), tokens, scope.within(key)));
        continue;
      }
      dropped = dropped == null ? new SeenKeys() : dropped;
      if (!dropped.add(key)) {
        throw tokens.duplicate(key);
      }
      tokens.skip();
    }
    members.learnOrder(map);
    return afterFirstPass(map, true, pass, members, args, scope);
  }

  /**
   * Goes on after the first pass. The map holds the outcome of each key that was checked, and all
   * others as they came. If it is {@code owned}, it is not the input and may be changed.
   */
  private Object afterFirstPass(
      Map<String, @Nullable Object> map,
      boolean owned,
      FirstPass pass,
      Members members,
      Args args,
      Scope scope) {
    if (!pass.leftWork
        && pass.needed == members.needed()
        && (pass.settled == map.size() || keepsAllUnknown(args))) {
      return pass.hasFailed ? failuresIn(map, members, scope) : map;
    }
    Object[] values = members.valuesIn(map);
    @Nullable Object[] outcomes = new Object[values.length];
    for (int slot = 0; slot < values.length; slot++) {
      boolean hasNoValue = values[slot] == Nothing.MISSING;
      if (members.independent(slot) != null
          && (!hasNoValue || map.containsKey(members.name(slot)))) {
        outcomes[slot] = values[slot];
        // A stripped key is still in the map, with the outcome MISSING. ObjectResult removes a key
        // whose outcome differs from its value, so give it another value.
        values[slot] = hasNoValue ? Nothing.NULL : values[slot];
      } else if (!members.node(slot).isNeeded()) {
        outcomes[slot] = Nothing.MISSING;
      }
    }
    return complete(map, owned, values, outcomes, args, scope);
  }

  private static Failure failuresIn(
      Map<String, @Nullable Object> map, Members members, Scope scope) {
    var failures = new Failures(scope.maxViolations());
    for (int turn = 0; turn < members.size() && failures.hasRoom(); turn++) {
      String key = members.name(members.slotAt(turn));
      if (ArrayMap.get(map, key, turn) instanceof Failure failure) {
        failures.add(key, failure);
      }
    }
    return failures.toFailure(map);
  }

  /** Whether keys without a schema are removed, and no reference could look at them before that. */
  private boolean dropsUnread(Args args) {
    return args.has(ObjectType.REMOVE_UNKNOWN)
        && !args.has(ObjectType.ENTRIES)
        && !args.has(ObjectType.ALLOWED_KEYS)
        && members(args).areIndependent();
  }

  /** Whether every undeclared key is left as it is. */
  static boolean keepsAllUnknown(Args args) {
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

  /** Counts the keys that the first pass settles, and that therefore need nothing more. */
  private static final class FirstPass {
    int settled;

    /** Those of the settled keys that must not be missing. */
    int needed;

    boolean leftWork;
    boolean hasFailed;
    private boolean ranOut;

    /** Consumes a key's value, and checks it if it has a node. */
    @Nullable Object read(@Nullable Node node, JsonReader tokens, Scope scope) {
      return node == null ? tokens.value() : count(node, node.read(tokens, scope));
    }

    /** Returns the outcome as the map holds it. */
    @Nullable Object count(Node node, Object outcome) {
      if (outcome instanceof Failure failure
          ? !failure.isLast()
          : outcome != Nothing.MISSING && !(outcome instanceof Pending)) {
        settled++;
        hasFailed |= outcome instanceof Failure;
        needed += node.isNeeded() ? 1 : 0;
        return outcome == Nothing.NULL ? null : outcome;
      }
      leftWork = true;
      if (outcome instanceof Failure failure && failure.isLast()) {
        // A key that is declared earlier must not hide the one at which the budget ran out.
        if (ranOut) {
          return Failure.SKIPPED;
        }
        ranOut = true;
      }
      return outcome;
    }
  }
}
