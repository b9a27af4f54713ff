package dev.sluice.internal.run;

import java.util.List;

/** Runs around the steps of a node, as a filter runs around the handler of a request. */
@FunctionalInterface
public interface Interceptor {
  /** When an interceptor runs. Within a phase they run in the order of their options. */
  enum Phase {
    /** Outermost, so the interceptor sees failures with their final messages. */
    VERDICT,
    /** For every input, present or absent. The interceptor may change the input. */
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

  /** Creates the interceptors that validate the objects of a class. A front end implements it. */
  interface ClassJudges {
    /**
     * Returns the interceptor for a schema whose values are bound to the class.
     *
     * @param hasPlan whether Sluice validates the object too, and not only the provider
     * @throws IllegalArgumentException if the class cannot be validated
     */
    Interceptor of(String type, List<String> groups, boolean hasPlan, Args schema);
  }
}
