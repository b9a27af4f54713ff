package dev.sluice.internal.types.container;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts one object together from the outcomes of its declared keys, and checks its other keys. The
 * input's order is kept, and the input is copied at the first key that changes.
 */
final class ObjectResult {
  private final KeysStep step;
  private final Map<String, @Nullable Object> input;
  private final @Nullable Object[] outcomes;
  private final Args args;
  private final Scope scope;
  private @Nullable Map<String, @Nullable Object> output;
  private @Nullable Failures failures;

  /** An {@code owned} input was made for this result, and can be changed in place. */
  ObjectResult(
      KeysStep step,
      Map<String, @Nullable Object> input,
      boolean owned,
      @Nullable Object[] outcomes,
      Args args,
      Scope scope) {
    this.step = step;
    this.input = input;
    this.outcomes = outcomes;
    this.args = args;
    this.scope = scope;
    // Undeclared keys may refer to each other, and then need the input unchanged.
    this.output = owned && !args.has(ObjectType.ENTRIES) ? input : null;
  }

  /**
   * @param values what the input holds for the declared keys
   * @param checkedOthers how many leading undeclared keys already have an outcome in the input
   */
  Object assemble(Object[] values, int checkedOthers) {
    Members members = step.members(args);
    int others = input.size();
    boolean room = true;
    for (int turn = 0; turn < members.size() && room; turn++) {
      int slot = members.slotAt(turn);
      Object before = values[slot];
      if (before != Nothing.MISSING) {
        others--;
      }
      Object outcome = outcomes[slot];
      room = outcome == null || accept(members.name(slot), before, outcome);
    }
    if (!room || others == 0 || KeysStep.keepsAllUnknown(args)) {
      return finish();
    }
    List<String> keys = new ArrayList<>(others);
    List<Object> theirValues = new ArrayList<>(others);
    input.forEach(
        (key, value) -> {
          if (members.slot(key) < 0) {
            keys.add(key);
            theirValues.add(Nothing.wrap(value));
          }
        });
    return new OtherKeys(keys, theirValues, checkedOthers).run(0);
  }

  /** Returns whether there is room for more violations. */
  private boolean accept(String key, Object before, Object outcome) {
    if (outcome != before) {
      if (output == null) {
        output = ArrayMap.copyOf(input);
      }
      if (outcome == Nothing.MISSING) {
        output.remove(key);
      } else {
        output.put(key, Nothing.unwrap(outcome));
      }
    }
    if (!(outcome instanceof Failure failure)) {
      return true;
    }
    if (failures == null) {
      failures = new Failures(scope.maxViolations());
    }
    return failures.add(key, failure);
  }

  private Object finish() {
    Map<String, @Nullable Object> map = output == null ? input : output;
    return failures == null ? map : failures.toFailure(map);
  }

  private final class OtherKeys extends Sequence {
    private final List<String> keys;
    private final List<Object> values;
    private final int checked;
    private final List<Node> entries = KeysStep.entries(args);

    OtherKeys(List<String> keys, List<Object> values, int checked) {
      super(keys.size());
      this.checked = checked;
      this.keys = keys;
      this.values = values;
    }

    @Override
    public Object start(int index) {
      return index < checked ? values.get(index) : check(keys.get(index), values.get(index), 0);
    }

    private Object check(String key, Object value, int entry) {
      if (entry == entries.size()) {
        if (KeysStep.keepsUnknown(key, args, scope.work())) {
          return value;
        }
        return args.has(ObjectType.REMOVE_UNKNOWN) ? Nothing.MISSING : Failure.of("unknown_key");
      }
      Node node = entries.get(entry);
      Scope inner = node.refersOutward() ? step.scopeOf(key, input, outcomes, args, scope) : scope;
      return Pending.then(
          node.argument(CommonOptions.KEY, inner),
          serves -> {
            if (serves instanceof Failure) {
              return serves;
            }
            return serves instanceof Names names && !names.contains(key, scope.work())
                ? check(key, value, entry + 1)
                : step.check(node, key, value, args, inner);
          });
    }

    @Override
    public boolean accept(int index, Object outcome) {
      // A stripped key is still in the map, and is removed only if its outcome differs from its
      // value.
      Object before = values.get(index) == Nothing.MISSING ? Nothing.NULL : values.get(index);
      return ObjectResult.this.accept(keys.get(index), before, outcome);
    }

    @Override
    public Object finish() {
      return ObjectResult.this.finish();
    }
  }
}
