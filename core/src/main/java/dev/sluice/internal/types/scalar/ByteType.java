package dev.sluice.internal.types.scalar;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.number.Measure;
import dev.sluice.internal.number.Units;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;

/** The type {@code byte}: an amount of data or a data rate, which is never negative. */
public final class ByteType {
  private static final NumberOptions OPTIONS =
      new NumberOptions(Measure.DATA, "B, kB, MiB or Mbps");

  public static final Type<Number> TYPE =
      Type.of("byte", "an amount of data", OPTIONS.typed(ByteType::convert), OPTIONS.all())
          .exports(ByteType::export);

  private ByteType() {}

  private static Object convert(Object input, Arguments arguments) {
    Number number = OPTIONS.read(input, arguments);
    if (number == null) {
      Unit unit = arguments.get(OPTIONS.units.unit);
      Rejection usual =
          Rejection.of(
              unit != null && unit.measuresLike(Units.get("bps")) ? "type.byte_rate" : "type.byte");
      return OPTIONS.units.refusal(usual, input, arguments);
    }
    return Decimals.compare(number, 0L) < 0
        ? Rejection.of("too_small").with("min", 0)
        : NumberOptions.narrow(number);
  }

  private static void export(Export export) {
    ScalarExport.measured(export);
    export.add("minimum", 0);
    if (NumberOptions.rounds(export.arguments()) && !export.isOutput()) {
      ExportContext.of(export)
          .approximates("A negative amount that is rounded to 0 is accepted too.");
    }
  }
}
