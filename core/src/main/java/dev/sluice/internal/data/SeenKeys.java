package dev.sluice.internal.data;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Detects duplicate keys in a JSON object whose values are skipped. */
public final class SeenKeys {
  private static final int SLOTS = 128;
  private static final int SPREAD = 0x9E3779B9;

  /** An open-addressing hash table, at most half full. */
  private final @Nullable String[] slots = new String[SLOTS];

  private int size;
  private @Nullable Set<String> further;

  /** Returns false if the key was there already. */
  public boolean add(String key) {
    int slot = (key.hashCode() * SPREAD) >>> Integer.numberOfLeadingZeros(SLOTS - 1);
    for (String other = slots[slot]; other != null; other = slots[slot]) {
      if (other.hashCode() == key.hashCode() && other.equals(key)) {
        return false;
      }
      slot = (slot + 1) % SLOTS;
    }
    if (size < SLOTS / 2) {
      slots[slot] = key;
      size++;
      return true;
    }
    further = further == null ? new HashSet<>() : further;
    return further.add(key);
  }
}
