package dev.sluice.cli.internal.check;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin that decides whether a finished run has passed. */
final class Thresholds {
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  @Option(
      names = "--max-rejects",
      paramLabel = "N|N%",
      converter = Parser.class,
      description = "Exits with 0 unless more records than this are rejected.")
  private @Nullable Allowance maxRejects;

  @Option(
      names = "--min-records",
      paramLabel = "N",
      description = "Exits with 1 if there are fewer records than this.")
  private long minRecords;

  record Allowance(BigDecimal amount, boolean isPercent) {
    boolean isExceededBy(Tally tally) {
      BigDecimal allowed =
          isPercent
              ? amount
                  .multiply(BigDecimal.valueOf(tally.records() + tally.swallowed()))
                  .movePointLeft(2)
              : amount;
      return BigDecimal.valueOf(tally.rejected() + tally.swallowed()).compareTo(allowed) > 0;
    }
  }

  /** Returns whether the run has passed, and says which threshold it has missed. */
  boolean areMetBy(Tally tally, Consumer<String> notices) {
    boolean hasTooFew = tally.records() < minRecords;
    if (hasTooFew) {
      notices.accept("there are fewer records than --min-records " + minRecords);
    }
    return toleratesRejects(tally, notices) && !hasTooFew;
  }

  boolean toleratesRejects(Tally tally, Consumer<String> notices) {
    if (maxRejects == null) {
      return tally.rejected() == 0;
    }
    boolean hasTooMany = maxRejects.isExceededBy(tally);
    if (hasTooMany) {
      notices.accept(
          "there are more rejects than --max-rejects "
              + maxRejects.amount.toPlainString()
              + (maxRejects.isPercent ? "%" : ""));
    }
    return !hasTooMany;
  }

  static final class Parser implements ITypeConverter<Allowance> {
    @Override
    public Allowance convert(String text) {
      if (text.matches("\\d+|\\d*\\.?\\d+%")) {
        var allowance = new Allowance(new BigDecimal(text.replace("%", "")), text.endsWith("%"));
        if (!allowance.isPercent || allowance.amount.compareTo(HUNDRED) <= 0) {
          return allowance;
        }
      }
      throw new TypeConversionException("expected a count such as 10, or a share such as 0.5%");
    }
  }
}
