package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.run.Program;
import dev.sluice.reactor.Validator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets Sluice's own modules see what a validator runs, without making that API. */
public final class Programs {
  private static volatile @Nullable Function<Validator, Program> access;

  private Programs() {}

  /** Called once, when {@link Validator} is initialized. */
  public static void grant(Function<Validator, Program> granted) {
    access = granted;
  }

  public static Program of(Validator validator) {
    return requireNonNull(access).apply(validator);
  }
}
