package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.net.PortRange;
import dev.sluice.internal.net.Ports;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;

/** The type {@code port}: a {@code Long} from 0 to 65535. */
public final class PortType {
  private static final RangeOptions<Long, Long, PortRange> RANGES =
      new RangeOptions<>(
          Reader.of(Forms.text("port, service or range"), PortType::readRange), port -> port);

  public static final Type<Long> TYPE =
      Type.of("port", "a port", PortType::convert, List.of(RANGES.allow, RANGES.deny))
          .exports(PortType::export);

  private PortType() {}

  private static Object convert(Object input, Arguments arguments) {
    Number number = input instanceof String text ? Ports.ofService(Texts.trim(text)) : null;
    if (number == null && (input instanceof Number || !arguments.isStrict())) {
      number = Decimals.read(input, arguments.limits());
    }
    return number instanceof Long port && 0 <= port && port <= Ports.MAX
        ? port
        : Rejection.of("type.port");
  }

  private static PortRange readRange(Object argument, Limits limits) {
    PortRange range = PortRange.parse(Texts.trim(Values.text(argument)));
    if (range == null) {
      throw new IllegalArgumentException(
          "must be a list of ports, services, spans such as 8000-8999, system, registered or dynamic");
    }
    return range;
  }

  private static void export(Export export) {
    Forms.json("type", "integer", "minimum", 0, "maximum", Ports.MAX).forEach(export::add);
    ExportContext.of(export).alsoAccepts("A text, such as the name of a service, is accepted too.");
  }
}
