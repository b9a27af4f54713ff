package dev.sluice.internal.template;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.number.Measure;
import dev.sluice.internal.number.NumeralFormat;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.number.Units;
import dev.sluice.internal.template.Helper.Call;
import dev.sluice.internal.template.Helper.Misuse;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The helper {@code unit}: an amount, its unit, the unit to write, a pattern and a locale. */
final class UnitHelper {
  private static final List<String> PREFIXES =
      List.of("p", "n", "µ", "m", "", "k", "M", "G", "T", "P", "E");

  /** With fewer prefixed forms, a match is a coincidence, as with mi and nmi. */
  private static final int SMALLEST_FAMILY = 4;

  private static final int STEPS_PER_CONVERSION = 20;

  private UnitHelper() {}

  static @Nullable String write(Call call) {
    NumeralFormat format = FormatHelpers.numeral(call, 3, "0.00");
    Unit from = unit(call, 1, "from");
    Unit to = unit(call, 2, "to");
    Quantity given = quantity(call);
    Unit written = given == null ? null : given.unit();
    List<Unit> units = Stream.of(written, from, to).filter(Objects::nonNull).toList();
    if (!units.stream().allMatch(unit -> unit.measuresLike(units.get(0)))) {
      throw new Misuse("units that measure the same");
    }
    if (given == null || call.isUnknown(1) || call.isUnknown("from")) {
      return null;
    }
    if (written == null && from == null) {
      throw new Misuse("the unit of the amount");
    }
    BigDecimal amount = Decimals.exact(given.amount());
    Unit source = units.get(0);
    Unit target = units.size() > 1 ? units.get(units.size() - 1) : fitting(amount, source, call);
    return format.format(convert(amount, source, target, call)) + " " + target.symbol();
  }

  private static @Nullable Quantity quantity(Call call) {
    if (call.get(0) == null) {
      return null;
    }
    Quantity given = Measure.ANY.parse(Texts.trim(call.text(0)), null, call.budget().limits());
    if (given == null || call.get(0) instanceof List) {
      throw new Misuse("an amount such as 5 km");
    }
    return given;
  }

  private static @Nullable Unit unit(Call call, int index, String name) {
    String text = call.text(index, name, "");
    Unit unit = Units.find(text);
    if (unit == null && !text.isEmpty()) {
      throw new Misuse("a known unit");
    }
    return unit;
  }

  /** For an amount outside 0.1 to 1,000, picks the largest prefix that leaves at least 0.5. */
  private static Unit fitting(BigDecimal amount, Unit unit, Call call) {
    double size = Math.abs(amount.doubleValue());
    if (size == 0 || (size >= 0.1 && size <= 1000)) {
      return unit;
    }
    List<Unit> family = family(unit.symbol(), unit);
    if (family.isEmpty()) {
      family = family(unit.symbol().substring(1), unit);
    }
    Unit best = family.isEmpty() ? unit : family.get(0);
    for (Unit candidate : family) {
      if (convert(amount.abs(), unit, candidate, call).doubleValue() >= 0.5) {
        best = candidate;
      }
    }
    return best;
  }

  /** Returns the prefixed forms of a symbol from small to large, or none. */
  private static List<Unit> family(String symbol, Unit like) {
    List<Unit> units =
        PREFIXES.stream()
            .map(prefix -> Units.find(prefix + symbol))
            .filter(unit -> unit != null && unit.measuresLike(like))
            .toList();
    boolean simple = symbol.chars().allMatch(Character::isLetter);
    return simple && units.size() >= SMALLEST_FAMILY ? units : List.of();
  }

  private static BigDecimal convert(BigDecimal amount, Unit from, Unit to, Call call) {
    call.budget()
        .spend((long) STEPS_PER_CONVERSION + amount.precision() + Math.abs(amount.scale()));
    Decimals.spendOn(amount, call.budget().limits());
    return from.convert(amount, to);
  }
}
