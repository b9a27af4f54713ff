package dev.sluice.internal.run;

import dev.sluice.internal.data.Nothing;
import dev.sluice.spi.Option;
import java.util.List;

/**
 * An option whose argument is a reference, and so is found anew in each validation.
 *
 * @param index where the argument stands in the node's {@link Args}
 */
public record ReferringOption(Option<?, ?> option, int index, Source source) {
  /** Finds an argument. */
  public interface Source {
    /**
     * Returns the argument, {@link Nothing#MISSING} to leave the option unset, a {@link Failure},
     * or a {@link Pending} that settles to one of these.
     */
    Object resolve(Scope scope);
  }

  /** Resolves a group of references. The outcome is the completed {@link Args}, or a failure. */
  static Object resolveAll(List<ReferringOption> group, Args args, Scope scope) {
    if (group.size() == 1) {
      ReferringOption only = group.get(0);
      return Pending.then(only.source.resolve(scope), argument -> only.set(args, argument));
    }
    return Sequence.all(
        group.size(),
        index -> group.get(index).source.resolve(scope),
        arguments -> {
          Object bound = args;
          for (int i = 0; i < arguments.length && bound instanceof Args soFar; i++) {
            bound = group.get(i).set(soFar, arguments[i]);
          }
          return bound;
        });
  }

  private Object set(Args args, Object argument) {
    if (argument instanceof Failure) {
      return argument;
    }
    return argument == Nothing.MISSING ? args : args.with(index, argument);
  }
}
