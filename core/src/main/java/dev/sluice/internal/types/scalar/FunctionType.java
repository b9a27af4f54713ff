package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.BeanMap;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The type {@code function}. It is never called. */
public final class FunctionType {
  public static final Type<Object> TYPE =
      Type.of("function", "a function", FunctionType::convert, List.of());

  private FunctionType() {}

  private static Object convert(Object input, Arguments arguments) {
    Object source = BeanMap.sourceOf(input);
    // Times are excluded explicitly, because they implement the functional interface
    // TemporalAdjuster.
    return !(source instanceof TemporalAccessor) && isFunctional(source.getClass())
        ? source
        : Rejection.of("type.function");
  }

  /** The class of a lambda is synthetic, whatever its interface. */
  private static boolean isFunctional(@Nullable Class<?> type) {
    return type != null
        && (type.isSynthetic()
            || type.isAnnotationPresent(FunctionalInterface.class)
            || isFunctional(type.getSuperclass())
            || Stream.of(type.getInterfaces()).anyMatch(FunctionType::isFunctional));
  }
}
