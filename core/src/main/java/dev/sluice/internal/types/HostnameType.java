package dev.sluice.internal.types;

import dev.sluice.internal.net.Hostnames;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Locale;

/** The type {@code hostname}. */
public final class HostnameType {
  public static final Type<String> TYPE =
      Type.<String>of(
              "hostname",
              "a host name",
              new Canonical(HostnameType::convert, HostnameType::canonical),
              List.of())
          .exports(ScalarExport.formatted("hostname"));

  private HostnameType() {}

  private static String canonical(String name) {
    return (name.endsWith(".") ? name.substring(0, name.length() - 1) : name)
        .toLowerCase(Locale.ROOT);
  }

  private static Object convert(Object input, Arguments arguments) {
    if (!(input instanceof String text)) {
      return Rejection.of("type.string");
    }
    return Hostnames.isValid(text) ? text : Rejection.of("format.hostname");
  }
}
