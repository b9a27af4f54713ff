package dev.sluice.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A small map in insertion order, held in two arrays. Most objects in data have a few keys, and for
 * those it takes a third of the memory of a {@code LinkedHashMap} and less time to fill.
 */
public sealed class ArrayMap extends AbstractMap<String, @Nullable Object> permits BeanMap {
  /** Larger maps use {@code LinkedHashMap}, which stays fast if an attacker makes keys collide. */
  private static final int LARGEST = 64;

  /** From this size on, searching goes by an {@link #index}. */
  private static final int INDEXED = 16;

  private static final int SPREAD = 0x9E3779B9;

  private @Nullable String[] keys;
  private @Nullable Object[] values;
  private int size;
  private boolean sharesKeys;

  /** A Bloom filter with one bit per key, which answers most lookups of an absent key. */
  private long hashes;

  /** An open-addressing table of 256 buckets, each with a key's position plus one; or null. */
  private byte @Nullable [] index;

  public ArrayMap(int expectedSize) {
    this.keys = new String[Math.min(expectedSize, LARGEST)];
    this.values = new Object[keys.length];
  }

  /**
   * Takes over the first {@code size} values. The keys are shared until one is added or removed.
   */
  public ArrayMap(String[] keys, @Nullable Object[] values, int size) {
    this.keys = keys;
    this.values = values;
    this.size = size;
    this.sharesKeys = true;
    this.hashes = -1;
  }

  /** Returns a mutable copy. */
  public static Map<String, @Nullable Object> copyOf(Map<String, ? extends @Nullable Object> map) {
    return head(map, map.size());
  }

  /**
   * Returns a copy of the first {@code entries} entries, whose keys must be strings, with capacity
   * for the whole map.
   */
  public static Map<String, @Nullable Object> head(Map<?, ?> map, int entries) {
    Map<String, @Nullable Object> copy = new ArrayMap(map.size());
    Iterator<? extends Map.Entry<?, ?>> all = map.entrySet().iterator();
    for (int i = 0; i < entries; i++) {
      Map.Entry<?, ?> entry = all.next();
      copy = add(copy, (String) entry.getKey(), entry.getValue());
    }
    return copy;
  }

  /**
   * Adds a key that the map does not have. Callers must continue with the returned map, since a
   * full {@code ArrayMap} is replaced by a {@code LinkedHashMap}.
   */
  public static Map<String, @Nullable Object> add(
      Map<String, @Nullable Object> map, String key, @Nullable Object value) {
    if (map instanceof ArrayMap small && small.size() < LARGEST) {
      small.append(key, value);
      return small;
    }
    Map<String, @Nullable Object> large = map instanceof ArrayMap ? new LinkedHashMap<>(map) : map;
    large.put(key, value);
    return large;
  }

  final void append(String key, @Nullable Object value) {
    if (sharesKeys || size == keys.length) {
      ownKeys(Math.max(8, 2 * size));
    }
    keys[size] = key;
    values[size++] = value;
    hashes |= 1L << key.hashCode();
    if (size > LARGEST) {
      index = null;
    } else if (size >= INDEXED) {
      updateIndex();
    }
  }

  private void updateIndex() {
    byte[] table = index == null ? new byte[256] : index;
    for (int at = index == null ? 0 : size - 1; at < size; at++) {
      table[placeOf(keyAt(at), table)] = (byte) (at + 1);
    }
    index = table;
  }

  /** Returns the bucket that holds the key, or else the empty bucket where it belongs. */
  private int placeOf(String key, byte[] table) {
    int place = (key.hashCode() * SPREAD) >>> 24;
    while (table[place] != 0 && !isAt(table[place] - 1, key)) {
      place = (place + 1) % table.length;
    }
    return place;
  }

  private boolean isAt(int at, String key) {
    return keyAt(at).hashCode() == key.hashCode() && key.equals(keys[at]);
  }

  private void ownKeys(int capacity) {
    keys = Arrays.copyOf(keys, capacity);
    values = Arrays.copyOf(values, capacity);
    if (sharesKeys) {
      sharesKeys = false;
      hashes = 0;
      for (int at = 0; at < size; at++) {
        hashes |= 1L << keyAt(at).hashCode();
      }
    }
  }

  private int find(@Nullable Object key) {
    if (!(key instanceof String name) || (hashes & (1L << name.hashCode())) == 0) {
      return -1;
    }
    if (index != null) {
      return index[placeOf(name, index)] - 1;
    }
    for (int at = 0; at < size; at++) {
      if (isAt(at, name)) {
        return at;
      }
    }
    return -1;
  }

  private String keyAt(int at) {
    return requireNonNull(keys[at]);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) >= 0;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    int at = find(key);
    return at < 0 ? null : values[at];
  }

  /** Does what {@link Nothing#memberOrMissing} does, in one search. */
  Object member(String key) {
    int at = find(key);
    return at < 0 ? Nothing.MISSING : Nothing.wrap(values[at]);
  }

  /** Does what {@link Map#get} does, and looks at the likely position first. */
  public static @Nullable Object get(Map<?, ?> map, String key, int likely) {
    return map instanceof ArrayMap small && likely < small.size && key.equals(small.keys[likely])
        ? small.values[likely]
        : map.get(key);
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    int at = find(key);
    if (at < 0) {
      append(key, value);
      return null;
    }
    Object before = values[at];
    values[at] = value;
    return before;
  }

  @Override
  public void forEach(BiConsumer<? super String, ? super @Nullable Object> action) {
    for (int at = 0; at < size; at++) {
      action.accept(keyAt(at), values[at]);
    }
  }

  @Override
  public void replaceAll(
      BiFunction<? super String, ? super @Nullable Object, ? extends @Nullable Object> change) {
    for (int at = 0; at < size; at++) {
      values[at] = change.apply(keyAt(at), values[at]);
    }
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return ArrayMap.this.size();
      }

      @Override
      public Iterator<Map.Entry<String, @Nullable Object>> iterator() {
        return new Entries();
      }
    };
  }

  private final class Entries implements Iterator<Map.Entry<String, @Nullable Object>> {
    private int next;
    private boolean removable;

    @Override
    public boolean hasNext() {
      return next < size;
    }

    @Override
    public Map.Entry<String, @Nullable Object> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      next++;
      removable = true;
      return new SimpleEntry<>(keyAt(next - 1), values[next - 1]) {
        private static final long serialVersionUID = 1L;

        @Override
        public @Nullable Object setValue(@Nullable Object value) {
          put(getKey(), value);
          return super.setValue(value);
        }
      };
    }

    @Override
    public void remove() {
      if (!removable) {
        throw new IllegalStateException();
      }
      removable = false;
      index = null;
      if (sharesKeys) {
        ownKeys(size);
      }
      System.arraycopy(keys, next, keys, next - 1, size - next);
      System.arraycopy(values, next, values, next - 1, size - next);
      next--;
      values[--size] = null;
    }
  }
}
