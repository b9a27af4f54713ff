package dev.sluice.reactor.internal.waiting;

import static java.util.Objects.requireNonNull;

import dev.sluice.Schema;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.Mapping;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import org.jspecify.annotations.Nullable;

/**
 * Gives Sluice's own modules access to the non-public parts of {@link Validator} and {@link
 * Sluice}.
 */
public final class ValidatorAccess {
  /** What the public classes hand over. */
  public interface Grant {
    CompiledSchema compiled(Validator validator);

    Validator compile(Sluice sluice, Schema schema, Mapping mapping);
  }

  private static volatile @Nullable Grant grant;

  private ValidatorAccess() {}

  /** Called when {@link Sluice} is initialized, which is before any validator exists. */
  public static void grant(Grant granted) {
    grant = granted;
  }

  public static CompiledSchema of(Validator validator) {
    return requireNonNull(grant).compiled(validator);
  }

  /** Compiles a schema for the classes of an application. */
  public static Validator compile(Sluice sluice, Schema schema, Mapping mapping) {
    return requireNonNull(grant).compile(sluice, schema, mapping);
  }
}
