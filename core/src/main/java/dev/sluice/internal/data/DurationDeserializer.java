package dev.sluice.internal.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;

/** Reads a bare number as milliseconds, or in the unit that {@code JsonFormat} names. */
public final class DurationDeserializer extends ValueDeserializer<Duration> {
  private static final BigInteger NANOS_A_SECOND = BigInteger.TEN.pow(9);

  private final ChronoUnit unit;

  DurationDeserializer(ChronoUnit unit) {
    this.unit = unit;
  }

  @Override
  public ValueDeserializer<?> createContextual(
      DeserializationContext context, @Nullable BeanProperty property) {
    String named =
        property == null
            ? ""
            : property.findPropertyFormat(context.getConfig(), Duration.class).getPattern();
    return named.isEmpty() ? this : new DurationDeserializer(ChronoUnit.valueOf(named));
  }

  @Override
  public Duration deserialize(JsonParser parser, DeserializationContext context) {
    try {
      return parser.currentToken().isNumeric()
          ? of(parser.getDecimalValue(), unit)
          : Duration.parse(parser.getString());
    } catch (ArithmeticException | DateTimeParseException mismatch) {
      return context.reportInputMismatch(Duration.class, "not a length of time");
    }
  }

  /** Throws {@link ArithmeticException} if the amount is too large. */
  public static Duration of(BigDecimal amount, ChronoUnit unit) {
    BigInteger[] parts =
        amount
            .multiply(BigDecimal.valueOf(unit.getDuration().toNanos()))
            .toBigInteger()
            .divideAndRemainder(NANOS_A_SECOND);
    return Duration.ofSeconds(parts[0].longValueExact(), parts[1].longValue());
  }
}
