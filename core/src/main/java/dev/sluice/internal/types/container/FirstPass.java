package dev.sluice.internal.types.container;

import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.SeenKeys;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import org.jspecify.annotations.Nullable;

/** Counts what the first pass of a {@link KeysStep} has done with the keys of one object. */
final class FirstPass {
  int checked;

  /** How many of the checked keys are required. */
  int needed;

  /** How many checked keys need more work: they wait, are stripped, or end the validation. */
  int unsettled;

  boolean hasFailed;

  /** Whether a key has come that is not declared. */
  boolean hasOthers;

  /** The undeclared keys seen so far if they are skipped, to detect duplicates. Else null. */
  @Nullable SeenKeys dropped;

  /** The node for undeclared keys if they can be checked while reading, or else null. */
  @Nullable Node ofOthers;

  int checkedOthers;

  private boolean ranOut;

  /** Consumes a declared key's value, and checks it if it has a node. */
  @Nullable Object read(@Nullable Node node, JsonReader tokens, Scope scope) {
    return node == null ? tokens.value() : count(node, node.read(tokens, scope));
  }

  /** Consumes an undeclared key's value, and checks it unless an earlier key is unsettled. */
  @Nullable Object readOther(JsonReader tokens, Scope scope) {
    if (ofOthers == null || unsettled > 0) {
      return tokens.value();
    }
    checked++;
    checkedOthers++;
    Object outcome = ofOthers.read(tokens, scope);
    unsettled += outcome instanceof Failure ? 1 : 0;
    return held(outcome);
  }

  /** Counts a declared key, and returns its outcome as the map holds it. */
  @Nullable Object count(Node node, Object outcome) {
    checked++;
    needed += node.isNeeded() ? 1 : 0;
    return held(outcome);
  }

  @Nullable Object held(Object outcome) {
    if (outcome instanceof Failure failure) {
      hasFailed = true;
      if (failure.isLast()) {
        unsettled++;
        // Keep only the first fatal failure, so that a key that is declared earlier cannot hide it.
        boolean isFirst = !ranOut;
        ranOut = true;
        return isFirst ? failure : Failure.SKIPPED;
      }
    } else if (outcome == Nothing.MISSING || outcome instanceof Pending) {
      unsettled++;
    }
    return outcome == Nothing.NULL ? null : outcome;
  }
}
