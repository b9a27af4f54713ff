package dev.sluice.internal.reference;

import dev.sluice.internal.run.Binding;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.spi.Option;
import java.util.Collection;
import java.util.List;

/** What a list in an option's argument stands for, and so what an unset field does to it. */
public enum ListKind {
  /** Values to check against. The others go on counting; with none left, the option is unset. */
  CHOICES,
  /** Parts that go by position, as a pattern and its replacement do. They count only together. */
  PARTS,
  /** A value as it is. It is just shorter. */
  VALUE;

  public static ListKind of(Option<?, ?> option) {
    Option.Action<?, ?> action = option.action();
    if (action == null) {
      return option == CommonOptions.DEFAULT ? VALUE : CHOICES;
    }
    return Binding.changesValue(action) ? PARTS : CHOICES;
  }

  /** A list of lists of parts goes on without the one that is incomplete. */
  boolean goesOnWithout(Collection<?> members) {
    return this != PARTS || members.stream().allMatch(List.class::isInstance);
  }
}
