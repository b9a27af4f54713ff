package dev.sluice.internal.run;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.state.Args;
import dev.sluice.internal.state.Scope;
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
    if (group.size() == 1) {
      return Pending.then(
          group.get(0).resolve(scope), argument -> with(args, group.get(0), argument));
    }
    return Sequence.all(
        group.size(),
        index -> group.get(index).resolve(scope),
        arguments -> {
          Object bound = args;
          for (int i = 0; i < arguments.length && bound instanceof Args sofar; i++) {
            bound = with(sofar, group.get(i), arguments[i]);
          }
          return bound;
        });
  }

  private static Object with(Args args, Binding binding, Object argument) {
    if (argument instanceof Failure) {
      return argument;
    }
    return argument == Nothing.MISSING ? args : args.with(binding.index(), argument);
  }
}
