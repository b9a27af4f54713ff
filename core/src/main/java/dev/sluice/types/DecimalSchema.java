package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.internal.types.NumberOptions;
import dev.sluice.spi.Type;
import java.util.Map;

/**
 * The methods of the number types whose values can have decimals.
 *
 * @param <S> the builder itself
 */
public abstract class DecimalSchema<S extends DecimalSchema<S>> extends NumberSchema<S> {
  DecimalSchema(Type<?> type, Map<String, Object> options) {
    super(type, options);
  }

  /** Rounds to this many decimal places. */
  public final S decimals(int places) {
    return with(NumberOptions.DECIMALS, places);
  }

  /** Takes {@link #decimals(int)} from a reference. */
  public final S decimals(Ref ref) {
    return with(NumberOptions.DECIMALS, ref);
  }

  /** Removes {@link #decimals(int)}. */
  public final S decimals() {
    return without(NumberOptions.DECIMALS);
  }
}
