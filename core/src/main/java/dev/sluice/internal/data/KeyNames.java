package dev.sluice.internal.data;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.sym.BinaryNameMatcher;
import tools.jackson.core.sym.PropertyNameMatcher;

/** The declared keys of an object. Each has a slot, which is its position among them. */
public final class KeyNames {
  private final String[] names;

  /** Finds a key's slot from its bytes, without creating a string. Null for unsuitable keys. */
  final @Nullable PropertyNameMatcher matcher;

  private final Map<String, Integer> slots = new HashMap<>();

  public KeyNames(Collection<String> keys) {
    // Keys in code and in records are interned too, so comparing often ends at the identity check.
    names = keys.stream().map(String::intern).toArray(String[]::new);
    for (int slot = 0; slot < names.length; slot++) {
      slots.put(names[slot], slot);
    }
    matcher =
        names.length > 0 && Stream.of(names).allMatch(KeyNames::isPlain) ? matcher(names) : null;
  }

  public String name(int slot) {
    return names[slot];
  }

  /** Returns the slot of a name, or -1. */
  public int slot(String name) {
    Integer slot = slots.get(name);
    return slot == null ? -1 : slot;
  }

  /** Only printable ASCII is safe: the matcher pads keys, so others could match the wrong key. */
  private static boolean isPlain(String name) {
    return !name.isEmpty() && name.chars().allMatch(c -> c >= ' ' && c <= '~');
  }

  private static @Nullable PropertyNameMatcher matcher(String[] names) {
    try {
      return BinaryNameMatcher.construct(List.of(names));
    } catch (IllegalStateException tooManyCollisions) {
      return null;
    }
  }
}
