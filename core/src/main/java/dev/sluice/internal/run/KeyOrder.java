package dev.sluice.internal.run;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.ExpectedKey;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys of an earlier object, in order, with their nodes. The next object from the same sender
 * usually has the same order, and an expected key needs no decoding, lookup or duplicate check.
 */
public final class KeyOrder {
  private static final int MAX_KEYS = 40;
  private static final int MAX_KEY_LENGTH = 60;

  private final String[] names;
  private final ExpectedKey[] keys;
  private final @Nullable Node[] nodes;

  /**
   * Keeps only short keys of plain ASCII. JSON can spell others in several ways, and long ones cost
   * memory.
   */
  KeyOrder(Set<String> seen, Members members) {
    names =
        seen.stream()
            .limit(MAX_KEYS)
            .takeWhile(
                key ->
                    key.length() <= MAX_KEY_LENGTH
                        && key.chars().allMatch(c -> c >= ' ' && c <= '~'))
            .map(members::sameName)
            .toArray(String[]::new);
    keys = Stream.of(names).map(ExpectedKey::new).toArray(ExpectedKey[]::new);
    nodes =
        Stream.of(names).map(name -> members.independent(members.slot(name))).toArray(Node[]::new);
  }

  public int size() {
    return keys.length;
  }

  public String name(int index) {
    return names[index];
  }

  public ExpectedKey key(int index) {
    return keys[index];
  }

  /** Returns the node that can check the key at an index while streaming, or null. */
  public @Nullable Node node(int index) {
    return nodes[index];
  }

  /** Returns the map of the first {@code size} keys to their values. */
  public ArrayMap with(@Nullable Object[] values, int size) {
    return new ArrayMap(names, values, size);
  }
}
