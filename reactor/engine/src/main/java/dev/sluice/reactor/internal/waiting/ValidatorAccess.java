package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.reactor.Validator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets Sluice's own modules see what a validator runs, without making that API. */
public final class ValidatorAccess {
  private static volatile @Nullable Function<Validator, CompiledSchema> access;

  private ValidatorAccess() {}

  /** Called once, when {@link Validator} is initialized. */
  public static void grant(Function<Validator, CompiledSchema> granted) {
    access = granted;
  }

  public static CompiledSchema of(Validator validator) {
    return requireNonNull(access).apply(validator);
  }
}
