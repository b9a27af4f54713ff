package dev.sluice.internal.run;

import dev.sluice.internal.data.KeyName;
import java.util.List;
import java.util.Set;

/**
 * The keys that an object had, in order, with their slots. The next object from the same sender
 * mostly has the same, and a key that comes as expected needs no decoding, look-up or test for a
 * duplicate.
 */
public final class KeyOrder {
  static final KeyOrder NONE = new KeyOrder(new KeyName[0], new int[0]);

  private static final int MAX_KEYS = 40;
  private static final int MAX_KEY_LENGTH = 60;

  private final KeyName[] keys;
  private final int[] slots;

  private KeyOrder(KeyName[] keys, int[] slots) {
    this.keys = keys;
    this.slots = slots;
  }

  /** Only short keys of plain ASCII are kept: the rest have several spellings, or cost memory. */
  static KeyOrder of(Set<String> seen, Members members) {
    List<String> names =
        seen.stream()
            .limit(MAX_KEYS)
            .takeWhile(
                key ->
                    key.length() <= MAX_KEY_LENGTH
                        && key.chars().allMatch(c -> c >= ' ' && c <= '~'))
            .toList();
    return new KeyOrder(
        names.stream().map(members::sameName).map(KeyName::new).toArray(KeyName[]::new),
        names.stream().mapToInt(members::slot).toArray());
  }

  public int size() {
    return keys.length;
  }

  public KeyName key(int index) {
    return keys[index];
  }

  /** Returns the member's slot for the key at an index, or -1. */
  public int slot(int index) {
    return slots[index];
  }
}
