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
 *       came. If that misses no key that is needed and waits for at most one, as it mostly does,
 *       the object is done.
 *   <li>{@link MemberChecks} checks the declared keys that are missing or that refer to others, and
 *       waits for those that are {@link Pending}.
 *   <li>{@link ObjectResult} collects the faults in declared order, and checks, removes or refuses
 *       the keys that are not declared.
 * </ol>
 *
 * <p>A map is copied at the first key that changes. The step has no state, and serves all objects.
 */
public final class KeysStep extends Container {
  private static final int FIRST_CAPACITY = 12;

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
          input, false, members.valuesIn(input), new Object[members.size()], 0, args, scope);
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
      // Undeclared keys in the head are still unchecked, so later ones must not be checked yet.
      pass.hasOthers = args.has(ObjectType.ENTRIES);
      return readRest(head, tokens.nextSlot(members.keys(), false), pass, tokens, args, scope);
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
        matched == 0
            ? new ArrayMap(Math.min(members.size(), FIRST_CAPACITY))
            : expected.with(values, matched);
    int slot =
        matched < values.length
            ? tokens.otherSlot(members.keys())
            : tokens.nextSlot(members.keys(), false);
    return slot == JsonReader.END
        ? afterFirstPass(map, true, pass, members, args, scope)
        : readRest(map, slot, pass, tokens, args, scope);
  }

  /** Reads keys that come in no known order. The tokens are at the value of the {@code first}. */
  private Object readRest(
      Map<String, @Nullable Object> begun,
      int first,
      FirstPass pass,
      JsonReader tokens,
      Args args,
      Scope scope) {
    Members members = members(args);
    Map<String, @Nullable Object> map = begun;
    // One bit per slot seen. Slots 64 apart share a bit, so the map confirms a duplicate.
    long seen = map.isEmpty() ? 0 : -1;
    for (int slot = first;
        slot != JsonReader.END;
        slot = tokens.nextSlot(members.keys(), slot < 0)) {
      if (slot < 0) {
        map = readOther(map, pass, tokens, args, scope);
        continue;
      }
      String key = members.name(slot);
      if ((seen & (1L << slot)) != 0 && map.containsKey(key)) {
        throw tokens.duplicate(key);
      }
      seen |= 1L << slot;
      map = ArrayMap.add(map, key, pass.read(members.independent(slot), tokens, scope.within(key)));
    }
    // Do not learn undeclared keys that "entries" checks: the fast path would skip that check.
    if (!pass.hasOthers || !args.has(ObjectType.ENTRIES)) {
      members.learnOrder(map);
    }
    return afterFirstPass(map, true, pass, members, args, scope);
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

  /** Reads the value of a key that is not declared, and returns the map to go on with. */
  private Map<String, @Nullable Object> readOther(
      Map<String, @Nullable Object> map,
      FirstPass pass,
      JsonReader tokens,
      Args args,
      Scope scope) {
    String key = tokens.key();
    if (map.containsKey(key)) {
      throw tokens.duplicate(key);
    }
    if (!pass.hasOthers) {
      pass.hasOthers = true;
      pass.dropped = dropsUnread(args) ? new SeenKeys() : null;
      // A warning cannot be taken back if the work ends before that key's turn.
      pass.ofOthers = scope.trail() == null ? soleEntry(args) : null;
    }
    if (pass.dropped == null) {
      return ArrayMap.add(map, key, pass.readOther(tokens, scope.within(key)));
    } else if (!pass.dropped.add(key)) {
      throw tokens.duplicate(key);
    }
    tokens.skip();
    return map;
  }

  /** Returns the one node for all other keys, if no reference could look at them unchecked. */
  private @Nullable Node soleEntry(Args args) {
    Node entry = entries(args).size() == 1 ? entries(args).get(0) : null;
    return entry != null
            && !entry.refersOutward()
            && !Args.schemaHas(entry.literals(), CommonOptions.KEY.name())
            && members(args).areIndependent()
        ? entry
        : null;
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
    if (pass.needed == members.needed() && (pass.checked == map.size() || keepsAllUnknown(args))) {
      if (pass.unsettled == 0) {
        return pass.hasFailed ? failuresIn(map, members, scope) : map;
      }
      String key = pass.unsettled == 1 && !pass.hasFailed ? waitingKey(map, members) : null;
      if (key != null) {
        return Pending.then(
            requireNonNull(map.get(key)),
            outcome -> {
              pass.unsettled = 0;
              map.put(key, pass.held(outcome));
              return afterFirstPass(map, true, pass, members, args, scope);
            });
      }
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
    return complete(map, owned, values, outcomes, pass.checkedOthers, args, scope);
  }

  private static @Nullable String waitingKey(Map<String, @Nullable Object> map, Members members) {
    for (int slot = 0; slot < members.size(); slot++) {
      if (ArrayMap.get(map, members.name(slot), slot) instanceof Pending) {
        return members.name(slot);
      }
    }
    return null;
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
      int checkedOthers,
      Args args,
      Scope scope) {
    Object settled = MemberChecks.settle(this, map, values, outcomes, args, scope);
    var result = new ObjectResult(this, map, owned, outcomes, args, scope);
    return settled instanceof Pending
        ? Pending.then(settled, done -> result.assemble(values, checkedOthers))
        : result.assemble(values, checkedOthers);
  }
}
