package dev.sluice.internal.reference;

import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import java.util.Collection;
import java.util.List;

/**
 * What a list in an option's argument stands for. That decides what happens if one of its entries
 * refers to a field that is unset.
 */
public enum ListKind {
  /** Values to check against. The entry is left out; with none left, the option is unset. */
  CHOICES,
  /** Parts that go by position, as a pattern and its replacement do. The whole list is unset. */
  PARTS,
  /** A value that happens to be a list. The entry is left out, even if it was the last. */
  VALUE;

  public static ListKind of(Option<?, ?> option) {
    if (Trait.FALLBACK.isOn(option)) {
      return VALUE;
    }
    return Trait.changesValue(option) ? PARTS : CHOICES;
  }

  /**
   * Whether the list is still usable after an unset entry is left out. A list of parts is not,
   * unless its members are themselves lists of parts: then only the incomplete one is dropped.
   */
  boolean toleratesUnset(Collection<?> members) {
    return this != PARTS || members.stream().allMatch(List.class::isInstance);
  }
}
