package dev.sluice.cli.internal.common;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin that changes limits. */
public final class LimitOptions {
  @Option(
      names = "--limit",
      paramLabel = "NAME=N",
      converter = Parser.class,
      description = "Sets a limit, as in DOCUMENT_SIZE=100MB. Can be repeated.")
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
    private static final Pattern AMOUNT =
        Pattern.compile("(\\d{1,10}(?:\\.\\d{1,9})?) ?(?:([KMG])(I)?)?B?");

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
      long max = parts.length == 2 ? amount(parts[1]) : 0;
      if (max < 1 || max > Integer.MAX_VALUE) {
        throw new TypeConversionException(
            "write "
                + name
                + "=N, with N from 1 to "
                + Integer.MAX_VALUE
                + ", or with a unit as in 64MB or 64MiB");
      }
      return new Setting(limit, (int) max);
    }

    /** Returns 0 for a text that is no whole amount. */
    private static long amount(String text) {
      Matcher amount = AMOUNT.matcher(text.toUpperCase(Locale.ROOT));
      if (!amount.matches()) {
        return 0;
      }
      int power = amount.group(2) == null ? 0 : "KMG".indexOf(amount.group(2)) + 1;
      BigDecimal factor = BigDecimal.valueOf(amount.group(3) == null ? 1000 : 1024).pow(power);
      BigDecimal value = new BigDecimal(amount.group(1)).multiply(factor);
      return Decimals.isWhole(value) ? (long) value.doubleValue() : 0;
    }
  }
}
