package dev.sluice.cli.internal.check;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A set of byte strings that stores only 128 bits of each SHA-256 hash. It is split into many hash
 * tables, so that resizing one needs little extra memory.
 */
final class Fingerprints {
  private static final int TABLES = 1 << 10;

  private final MessageDigest digest;

  /** Two longs for each slot, of which at most three quarters are taken. */
  private final long[][] tables = new long[TABLES][8];

  private final int[] sizes = new int[TABLES];

  Fingerprints() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  Print of(byte[] text) {
    return new Print(ByteBuffer.wrap(digest.digest(text)));
  }

  /** The fingerprint of one text. */
  final class Print {
    private final int index;
    private final long high;
    private final long low;

    private Print(ByteBuffer hash) {
      this.index = hash.getInt() & (TABLES - 1);
      // The lowest bit is always set, so that 0 can mark a free slot.
      this.high = hash.getLong() | 1;
      this.low = hash.getLong();
    }

    boolean isKnown() {
      return tables[index][slot(tables[index], high, low)] != 0;
    }

    /** Adds this fingerprint, which must not be in the set yet. */
    void add() {
      if (8L * sizes[index] >= 3L * tables[index].length) {
        tables[index] = doubled(tables[index]);
      }
      insert(tables[index], high, low);
      sizes[index]++;
    }
  }

  private static long[] doubled(long[] table) {
    long[] larger = new long[2 * table.length];
    for (int at = 0; at < table.length; at += 2) {
      if (table[at] != 0) {
        insert(larger, table[at], table[at + 1]);
      }
    }
    return larger;
  }

  private static void insert(long[] table, long high, long low) {
    int at = slot(table, high, low);
    table[at] = high;
    table[at + 1] = low;
  }

  /** Returns the slot that has the fingerprint, or else the free one where it belongs. */
  private static int slot(long[] table, long high, long low) {
    int mask = table.length - 2;
    int at = (int) low & mask;
    while (table[at] != 0 && (table[at] != high || table[at + 1] != low)) {
      at = (at + 2) & mask;
    }
    return at;
  }
}
