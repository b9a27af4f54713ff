package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.net.IpAddress;
import dev.sluice.internal.net.IpRange;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;

/**
 * The type {@code ipaddr}. The value is the short form, so that equal addresses are equal texts.
 */
public final class IpaddrType {
  private static final RangeOptions<String, IpAddress, IpRange> RANGES =
      new RangeOptions<>(
          Reader.of(Forms.text("address, block or named range"), IpaddrType::readRange),
          IpaddrType::address);

  public static final Option<Object, Integer> VERSION =
      Option.named(
              "version",
              Reader.oneOf("ipv4", "ipv6", "4", "6").map(name -> name.endsWith("4") ? 4 : 6))
          .says("It must be an IPv{} address.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Boolean> IPV4_MAPPING =
      Option.named("ipv4Mapping", Reader.flag())
          .says("An IPv4 address and its mapped IPv6 form are converted into each other.")
          .exports(ExportContext::nothing);

  public static final Option<String, String> FORMAT =
      Option.named("format", Reader.oneOf("short", "long", "array"))
          .says("It is returned in the form {}.")
          .saysFor("array", "It is returned as a list of numbers.")
          .exports(IpaddrType::exportFormat)
          .does(
              Stage.OUTPUT,
              (text, form, others) ->
                  switch (form) {
                    case "long" -> address(text).toLongString();
                    case "array" -> address(text).parts().stream().map(Long::valueOf).toList();
                    default -> text;
                  });

  public static final Type<String> TYPE =
      Type.of(
              "ipaddr",
              "an IP address",
              IpaddrType::convert,
              List.of(VERSION, IPV4_MAPPING, RANGES.allow, RANGES.deny, FORMAT))
          .exports(IpaddrType::export);

  private IpaddrType() {}

  private static Object convert(Object input, Arguments arguments) {
    if (!(input instanceof String text)) {
      return Rejection.of("type.string");
    }
    Integer version = arguments.get(VERSION);
    IpAddress address = IpAddress.parse(text);
    if (address != null && arguments.has(IPV4_MAPPING)) {
      address = version != null && version == 6 ? address.mapped() : address.unmapped();
    }
    if (address != null && (version == null || address.v4() == (version == 4))) {
      return address.toString();
    }
    return version == null
        ? Rejection.of("format.ipaddr")
        : Rejection.of("format.ipaddr_version").with("version", version);
  }

  private static IpAddress address(String valid) {
    return requireNonNull(IpAddress.parse(valid));
  }

  private static IpRange readRange(Object argument, Limits limits) {
    String text = Texts.trim(Values.text(argument));
    IpRange range = IpRange.parse(text);
    if (range == null) {
      throw new IllegalArgumentException(
          "must be a list of addresses, blocks such as 10.0.0.0/8 or ranges such as private"
              + Suggestions.hint(text, IpRange.names()));
    }
    return range;
  }

  private static void export(Export export) {
    Integer version = export.arguments().get(VERSION);
    boolean fixed = version != null && (export.isOutput() || !export.arguments().has(IPV4_MAPPING));
    ScalarExport.formatted(fixed ? "ipv" + version : null, export);
    export.cleans();
  }

  private static void exportFormat(String form, Export export) {
    if (form.equals("array")) {
      export.becomes(Map.of("type", "array", "items", Map.of("type", "integer")));
    } else {
      export.cleans();
    }
  }
}
