package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.net.DomainLists;
import dev.sluice.internal.net.Hostnames;
import dev.sluice.internal.types.common.Canonical;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;

public final class HostnameType {
  public static final Type<String> TYPE =
      Type.<String>of(
              "hostname",
              "a host name",
              new Canonical(
                  HostnameType::convert,
                  DomainLists::hostEntry,
                  DomainLists::matchingHost,
                  DomainLists::byIdna2003,
                  host -> host),
              List.of())
          .exports(ScalarExport.formatted("hostname"));

  private HostnameType() {}

  private static Object convert(Object input, Arguments arguments, Limits work) {
    if (!(input instanceof String text)) {
      return Rejection.of("type.string");
    }
    return Hostnames.isValid(text, work) ? text : Rejection.of("format.hostname");
  }
}
