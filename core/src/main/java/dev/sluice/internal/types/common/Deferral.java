package dev.sluice.internal.types.common;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Interceptor.Chain;
import dev.sluice.internal.run.Interceptor.Phase;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The argument of {@code onObject}: the checks that are deferred to the bound object. They still
 * describe the value, and run on the JSON if no object can be built.
 *
 * <p>It repeats their arguments, so that a check that someone has edited is no longer deferred.
 */
public final class Deferral {
  /** The entry that lists which of {@link #MISSING} and {@link #NULL} only a constraint refuses. */
  public static final String ABSENT = "absent";

  public static final String MISSING = "missing";
  public static final String NULL = "null";

  public static final Option<Object, Deferral> OPTION =
      Option.named(
              "onObject",
              Role.of(Reader.of(Forms.mapOf("arguments by option", Forms.ANY), Deferral::read))
                  .intercepts(Phase.INPUT, Deferral::intercept)
                  // The shortcut stays valid, since deferring only removes checks.
                  .narrows((deferral, shortcut) -> {}))
          .says("Its constraints are judged on the object that is built of it.")
          .exports(ExportContext::nothing);

  private final Map<String, ?> written;
  private final List<?> absences;
  private volatile @Nullable List<Option<?, ?>> deferred;

  private Deferral(Map<String, ?> written) {
    this.written = written;
    this.absences = written.get(ABSENT) instanceof List<?> listed ? listed : List.of();
  }

  private static Deferral read(Object argument, Limits limits) {
    if (!(argument instanceof Map)) {
      throw new IllegalArgumentException("must be a map from options to their arguments");
    }
    return new Deferral(Values.asMap(argument));
  }

  /** Returns the arguments without the checks that are left to the object. */
  public static Args without(Args args) {
    Deferral deferral = args.get(OPTION);
    Args rest = args;
    for (Option<?, ?> option : deferral == null ? List.<Option<?, ?>>of() : deferral.among(args)) {
      rest = rest.without(option);
    }
    return rest;
  }

  private List<Option<?, ?>> among(Args args) {
    List<Option<?, ?>> known = deferred;
    if (known == null) {
      known =
          args.options().stream()
              .filter(option -> Trait.onlyChecks(option) && written.containsKey(option.name()))
              .filter(
                  option ->
                      new ValueKey(written.get(option.name()))
                          .equals(new ValueKey(args.schema().options().get(option.name()))))
              .toList();
      deferred = known;
    }
    return known;
  }

  private static Object intercept(Object input, Args args, Scope scope, Chain chain) {
    Deferral deferral = args.get(OPTION);
    // A schema with validatedAs decides for itself which checks to defer.
    if (deferral == null || !scope.is(Scope.BOUND_LATER) || args.has(ClassOptions.VALIDATED_AS)) {
      return chain.proceed(input, args, scope);
    }
    return input instanceof Nothing
            && deferral.absences.contains(input == Nothing.NULL ? NULL : MISSING)
        ? input
        : chain.proceed(input, without(args), scope);
  }

  @Override
  public String toString() {
    return written.keySet().toString();
  }
}
