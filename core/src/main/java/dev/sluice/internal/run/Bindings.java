package dev.sluice.internal.run;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.types.CommonOptions;
import java.util.List;
import java.util.function.Predicate;

/**
 * A node's references, grouped by when they are needed: a source is not asked for the bound of a
 * value that is missing, nor for the default of one that is there.
 */
public record Bindings(List<Binding> presence, List<Binding> defaults, List<Binding> rules) {
  public static Bindings of(List<Binding> all) {
    Predicate<Binding> presence = binding -> CommonOptions.UP_FRONT.contains(binding.option());
    Predicate<Binding> defaults = binding -> binding.option() == CommonOptions.DEFAULT;
    return new Bindings(
        all.stream().filter(presence).toList(),
        all.stream().filter(defaults).toList(),
        all.stream().filter(presence.or(defaults).negate()).toList());
  }

  boolean isEmpty() {
    return presence.isEmpty() && defaults.isEmpty() && rules.isEmpty();
  }

  /** Resolves a group together. The outcome is the completed {@link Args}, or a failure. */
  static Object resolve(List<Binding> group, Args args, Scope scope) {
    return Sequence.all(
        group.size(),
        index -> group.get(index).resolve(scope),
        arguments -> {
          Args bound = args;
          for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] instanceof Failure) {
              return arguments[i];
            } else if (arguments[i] != Nothing.MISSING) {
              bound = bound.with(group.get(i).index(), arguments[i]);
            }
          }
          return bound;
        });
  }
}
