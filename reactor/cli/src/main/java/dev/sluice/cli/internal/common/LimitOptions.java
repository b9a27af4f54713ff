package dev.sluice.cli.internal.common;

import dev.sluice.Limit;
import dev.sluice.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin that changes limits. */
public final class LimitOptions {
  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      converter = Parser.class,
      description = "Sets a limit, as in DOCUMENT_SIZE=100000000. Can be repeated.")
  private List<Setting> settings = new ArrayList<>();

  public Limits limits() {
    Limits limits = Limits.defaults();
    for (Setting setting : settings) {
      limits = limits.with(setting.limit(), setting.max());
    }
    return limits;
  }

  record Setting(Limit limit, int max) {}

  static final class Parser implements ITypeConverter<Setting> {
    @Override
    public Setting convert(String text) {
      String[] parts = text.split("=", 2);
      String name = parts[0].replace('-', '_').toUpperCase(Locale.ROOT);
      Limit limit =
          Arrays.stream(Limit.values())
              .filter(each -> each.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new TypeConversionException(
                          "the limits are " + Arrays.toString(Limit.values())));
      long max = parts.length == 2 && parts[1].matches("\\d{1,10}") ? Long.parseLong(parts[1]) : 0;
      if (max < 1 || max > Integer.MAX_VALUE) {
        throw new TypeConversionException(
            "write " + name + "=N, with N from 1 to " + Integer.MAX_VALUE);
      }
      return new Setting(limit, (int) max);
    }
  }
}
