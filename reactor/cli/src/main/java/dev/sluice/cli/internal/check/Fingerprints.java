package dev.sluice.cli.internal.check;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A set of texts that keeps 128 bits of the SHA-256 of each. It is split into many tables, so that
 * growing one needs little room.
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

  /** Returns false if the text was there already. */
  boolean add(byte[] text) {
    ByteBuffer hash = ByteBuffer.wrap(digest.digest(text));
    int index = hash.getInt() & (TABLES - 1);
    if (8L * sizes[index] >= 3L * tables[index].length) {
      tables[index] = doubled(tables[index]);
    }
    // The bit tells a taken slot from a free one.
    boolean isNew = insert(tables[index], hash.getLong() | 1, hash.getLong());
    sizes[index] += isNew ? 1 : 0;
    return isNew;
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

  private static boolean insert(long[] table, long high, long low) {
    int mask = table.length - 2;
    int at = (int) low & mask;
    for (; table[at] != 0; at = (at + 2) & mask) {
      if (table[at] == high && table[at + 1] == low) {
        return false;
      }
    }
    table[at] = high;
    table[at + 1] = low;
    return true;
  }
}
