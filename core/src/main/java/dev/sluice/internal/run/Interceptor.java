package dev.sluice.internal.run;

import java.util.List;

/** Runs around the steps of a node, as a filter runs around the handler of a request. */
@FunctionalInterface
public interface Interceptor {
  /** When an interceptor runs. Within a phase they run in the order of their options. */
  enum Phase {
    /** Around all else, so it sees failures as they are worded. */
    VERDICT,
    /** For every input. It may change it. */
    INPUT,

    /** Right around the steps, when all references have been resolved. */
    STEPS
  }

  /** The remaining interceptors, and then the steps. */
  @FunctionalInterface
  interface Chain {
    Object proceed(Object input, Args args, Scope scope);
  }

  /** Returns the node's outcome: its own, or what it makes of that of the chain. */
  Object intercept(Object input, Args args, Scope scope, Chain chain);

  /** Makes what judges the objects of a class, which takes a front end. */
  interface ClassJudges {
    /**
     * Returns what runs around the steps of the schema whose values are bound to the class.
     *
     * @param hasPlan whether Sluice judges the object too, and not only the provider
     * @throws IllegalArgumentException if the class cannot be judged
     */
    Interceptor of(String type, List<String> groups, boolean hasPlan, Args schema);
  }
}
