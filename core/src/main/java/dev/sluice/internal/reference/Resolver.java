package dev.sluice.internal.reference;

import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;

/** A compiled reference. */
@FunctionalInterface
public interface Resolver {
  /** Returns a {@link Resolution}, or a {@link Pending} that settles to one. */
  Object resolve(Scope scope);
}
