package dev.sluice.internal.run;

import org.jspecify.annotations.Nullable;

/** The step that checks the members of an object or array, as references see it. */
public abstract class Container implements Step {
  /**
   * Returns the members that have a schema of their own: an object's keys, an array's positions.
   */
  public abstract Members members(Args args);

  /** Returns the schema that serves a key which is not among the members, or null. */
  public abstract @Nullable Node other(String key, Args args);

  /** Whether a cleaned value can have this key, which is not among the members. */
  public abstract boolean admits(String key, Args args);

  /** Returns the schema that checks a key, or null. */
  public final @Nullable Node nodeFor(String key, Args args) {
    Members members = members(args);
    int slot = members.slot(key);
    return slot < 0 ? other(key, args) : members.node(slot);
  }

  /**
   * Returns the scope for a member of {@code input}, given the outcomes of its members so far, or
   * null if the input is cleaned already.
   */
  public final Scope scopeOf(
      String key, Object input, @Nullable Object @Nullable [] outcomes, Args args, Scope scope) {
    return scope.at(new Ancestor(this, args, input, outcomes, key, scope));
  }

  public Object check(Node node, String key, Object value, Args args, Scope scope) {
    return node.check(value, scope.within(key));
  }
}
