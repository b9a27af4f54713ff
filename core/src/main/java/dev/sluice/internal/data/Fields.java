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
import org.jspecify.annotations.Nullable;

/**
 * A small map in insertion order, held in one array. Most objects in data have a few keys, and for
 * those it takes a third of the memory of a {@code LinkedHashMap} and less time to fill.
 */
public sealed class Fields extends AbstractMap<String, @Nullable Object> permits BeanMap {
  /** Searching is linear, so larger maps are hash maps. */
  private static final int LARGEST = 40;

  /** Keys at even places, each followed by its value. */
  private @Nullable Object[] slots;

  private int end;

  /** One bit for each key's hash, which answers most searches for a key that is not there. */
  private long hashes;

  public Fields(int expectedSize) {
    slots = new Object[2 * Math.max(1, Math.min(expectedSize, LARGEST))];
  }

  /** Returns a copy that can be changed. */
  public static Map<String, @Nullable Object> copyOf(Map<String, ? extends @Nullable Object> map) {
    return head(map, map.size());
  }

  /**
   * Returns a copy of the first entries, whose keys must be texts, with room for all the others.
   */
  public static Map<String, @Nullable Object> head(Map<?, ?> map, int entries) {
    Map<String, @Nullable Object> copy = new Fields(map.size());
    Iterator<? extends Map.Entry<?, ?>> all = map.entrySet().iterator();
    for (int i = 0; i < entries; i++) {
      Map.Entry<?, ?> entry = all.next();
      copy = add(copy, (String) entry.getKey(), entry.getValue());
    }
    return copy;
  }

  /** Adds a key that the map does not have, and returns the map to go on with. */
  public static Map<String, @Nullable Object> add(
      Map<String, @Nullable Object> map, String key, @Nullable Object value) {
    if (map instanceof Fields small && small.size() < LARGEST) {
      small.append(key, value);
      return small;
    }
    Map<String, @Nullable Object> large = map instanceof Fields ? new LinkedHashMap<>(map) : map;
    large.put(key, value);
    return large;
  }

  final void append(String key, @Nullable Object value) {
    if (end == slots.length) {
      slots = Arrays.copyOf(slots, Math.max(16, 3 * end));
    }
    slots[end++] = key;
    slots[end++] = value;
    hashes |= 1L << key.hashCode();
  }

  private int find(@Nullable Object key) {
    if (!(key instanceof String name) || (hashes & (1L << name.hashCode())) == 0) {
      return -1;
    }
    for (int at = 0; at < end; at += 2) {
      if (slots[at] == key || (keyAt(at).hashCode() == name.hashCode() && name.equals(slots[at]))) {
        return at;
      }
    }
    return -1;
  }

  private String keyAt(int at) {
    return (String) requireNonNull(slots[at]);
  }

  @Override
  public int size() {
    return end / 2;
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return find(key) >= 0;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    int at = find(key);
    return at < 0 ? null : slots[at + 1];
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    int at = find(key);
    if (at < 0) {
      append(key, value);
      return null;
    }
    Object before = slots[at + 1];
    slots[at + 1] = value;
    return before;
  }

  @Override
  public Set<Map.Entry<String, @Nullable Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return Fields.this.size();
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
      return next < end;
    }

    @Override
    public Map.Entry<String, @Nullable Object> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      next += 2;
      removable = true;
      return new SimpleEntry<>(keyAt(next - 2), slots[next - 1]) {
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
      System.arraycopy(slots, next, slots, next - 2, end - next);
      next -= 2;
      end -= 2;
      Arrays.fill(slots, end, end + 2, null);
    }
  }
}
