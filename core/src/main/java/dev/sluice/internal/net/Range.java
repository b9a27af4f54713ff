package dev.sluice.internal.net;

/**
 * A set of addresses or ports.
 *
 * @param <V> a member
 * @param <R> the kind of range itself
 */
public interface Range<V, R extends Range<V, R>> {
  boolean contains(V value);

  /** Whether every member of the other range is in this one. */
  boolean covers(R other);
}
