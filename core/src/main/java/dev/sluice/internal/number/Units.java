package dev.sluice.internal.number;

import dev.sluice.internal.data.Cases;
import dev.sluice.internal.data.Unit;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The known units. Symbols are case-sensitive; names are not, and may be plural. */
public final class Units {
  /** Dimension, size in the base unit with any offset, symbols, names. A * takes prefixes. */
  private static final String TABLE =
      """
      length      | 1               | *m          | *meter *metre
      length      | 0.0254          | in          | inch inches
      length      | 0.3048          | ft          | foot feet
      length      | 0.9144          | yd          | yard
      length      | 1609.344        | mi          | mile
      length      | 1852            | nmi         | nautical-mile
      mass        | 1               | *g          | *gram
      mass        | 1000000         | t           | tonne
      mass        | 28.349523125    | oz          | ounce
      mass        | 453.59237       | lb lbs      | pound
      mass        | 6350.29318      | st          | stone
      time        | 0.000000001     | ns          | nanosecond
      time        | 0.000001        | µs μs us    | microsecond
      time        | 0.001           | ms          | millisecond msec milli
      time        | 1               | s           | second sec
      time        | 60              | min         | minute min
      time        | 3600            | h           | hour hr
      time        | 86400           | d           | day
      time        | 604800          | w wk        | week
      area        | 10000           | ha          | hectare
      area        | 4046.8564224    | ac          | acre
      volume      | 0.001           | *l *L       | *liter *litre
      volume      | 0.003785411784  | gal         | gallon
      volume      | 0.000946352946  | qt          | quart
      volume      | 0.000473176473  | pt          | pint
      volume      | 0.0000295735295625 | floz     | fluid-ounce
      temperature | 1               | K           | kelvin
      temperature | 1 273.15        | °C C degC   | celsius
      temperature | 5/9 459.67      | °F F degF   | fahrenheit
      length/time | 1000/3600       | kph kmh     |
      length/time | 1609.344/3600   | mph         |
      length/time | 1852/3600       | kn          | knot
      data        | 8               | *B          | *byte
      data        | 1               | *bit        | *bit
      data/time   | 1               | *bps        |
      data/time   | 8               | *Bps        |
      frequency   | 1               | *Hz         | *hertz
      force       | 1               | *N          | *newton
      pressure    | 1               | *Pa         | *pascal
      pressure    | 100000          | *bar        | *bar
      pressure    | 101325          | atm         | atmosphere
      pressure    | 4.4482216152605/0.00064516 | psi |
      energy      | 1               | *J          | *joule
      energy      | 3600            | *Wh         | *watt-hour
      energy      | 4.184           | *cal        | *calorie
      power       | 1               | *W          | *watt
      voltage     | 1               | *V          | *volt
      current     | 1               | *A          | *ampere
      angle       | 1               | ° deg       | degree
      ratio       | 0.01            | %           |
      ratio       | 0.001           | ‰           |
      ratio       | 0.0001          | bp ‱        |
      ratio       | 0.000001        | ppm         |
      ratio       | 0.000000001     | ppb         |
      """;

  private record Prefix(List<String> symbols, String name, BigDecimal factor) {
    static Prefix of(String symbols, String name, int base, int exponent) {
      BigDecimal power = BigDecimal.valueOf(base).pow(Math.abs(exponent));
      return new Prefix(words(symbols), name, exponent < 0 ? BigDecimal.ONE.divide(power) : power);
    }
  }

  private static final List<Prefix> METRIC =
      List.of(
          Prefix.of("p", "pico", 10, -12),
          Prefix.of("n", "nano", 10, -9),
          Prefix.of("µ μ u", "micro", 10, -6),
          Prefix.of("m", "milli", 10, -3),
          Prefix.of("c", "centi", 10, -2),
          Prefix.of("d", "deci", 10, -1),
          Prefix.of("h", "hecto", 10, 2),
          Prefix.of("k", "kilo", 10, 3),
          Prefix.of("M", "mega", 10, 6),
          Prefix.of("G", "giga", 10, 9),
          Prefix.of("T", "tera", 10, 12));

  private static final List<Prefix> DATA =
      List.of(
          Prefix.of("k K", "kilo", 1000, 1),
          Prefix.of("M", "mega", 1000, 2),
          Prefix.of("G", "giga", 1000, 3),
          Prefix.of("T", "tera", 1000, 4),
          Prefix.of("P", "peta", 1000, 5),
          Prefix.of("E", "exa", 1000, 6),
          Prefix.of("Z", "zetta", 1000, 7),
          Prefix.of("Y", "yotta", 1000, 8),
          Prefix.of("Ki ki", "kibi", 1024, 1),
          Prefix.of("Mi", "mebi", 1024, 2),
          Prefix.of("Gi", "gibi", 1024, 3),
          Prefix.of("Ti", "tebi", 1024, 4),
          Prefix.of("Pi", "pebi", 1024, 5),
          Prefix.of("Ei", "exbi", 1024, 6),
          Prefix.of("Zi", "zebi", 1024, 7),
          Prefix.of("Yi", "yobi", 1024, 8));

  /** The dimensionless unit 1, which equals 100 percent. */
  static final Unit ONE = new Unit("1", "ratio", BigDecimal.ONE, BigDecimal.ONE, BigDecimal.ZERO);

  private static final int MAX_LENGTH = 40;
  private static final Map<String, Unit> SYMBOLS = new HashMap<>();
  private static final Map<String, Unit> NAMES = new HashMap<>();

  static {
    TABLE.lines().forEach(line -> define(line.split("\\|", -1)));
  }

  private Units() {}

  /** Finds a unit, a square or cube of a length, or one unit per another; else returns null. */
  public static @Nullable Unit find(String text) {
    int slash = text.indexOf('/');
    if (slash < 0) {
      return simple(text);
    }
    Unit upper = simple(text.substring(0, slash));
    Unit lower = simple(text.substring(slash + 1));
    return upper == null || lower == null ? null : upper.over(lower);
  }

  /** Returns a unit that is known to exist. */
  public static Unit get(String text) {
    Unit unit = find(text);
    if (unit == null) {
      throw new IllegalArgumentException("No unit " + text);
    }
    return unit;
  }

  static boolean canStartWith(char c) {
    return Character.isLetter(c) || "°%‰‱".indexOf(c) >= 0;
  }

  private static @Nullable Unit simple(String text) {
    Unit unit = SYMBOLS.get(text);
    if (unit != null || text.isEmpty() || text.length() > MAX_LENGTH) {
      return unit;
    }
    int power = "23²³".indexOf(text.charAt(text.length() - 1));
    if (power >= 0) {
      Unit side =
          SYMBOLS.get(
              text.substring(0, text.length() - (text.startsWith("^", text.length() - 2) ? 2 : 1)));
      return side == null || !side.dimension().equals("length")
          ? null
          : raise(side, 2 + power % 2, text);
    }
    String name = Cases.folded(text).replace(' ', '-');
    unit = NAMES.get(name);
    return unit == null && name.endsWith("s")
        ? NAMES.get(name.substring(0, name.length() - 1))
        : unit;
  }

  private static Unit raise(Unit side, int power, String symbol) {
    String dimension = power == 2 ? "area" : "volume";
    return new Unit(symbol, dimension, side.times().pow(power), BigDecimal.ONE, BigDecimal.ZERO);
  }

  private static void define(String[] columns) {
    List<String> size = words(columns[1]);
    String[] fraction = size.get(0).split("/", -1);
    var unit =
        new Unit(
            "",
            columns[0].strip(),
            new BigDecimal(fraction[0]),
            fraction.length > 1 ? new BigDecimal(fraction[1]) : BigDecimal.ONE,
            size.size() > 1 ? new BigDecimal(size.get(1)) : BigDecimal.ZERO);
    words(columns[2]).forEach(symbol -> add(SYMBOLS, symbol, unit, false));
    words(columns[3]).forEach(name -> add(NAMES, name, unit, true));
  }

  private static void add(Map<String, Unit> units, String entry, Unit unit, boolean spelledOut) {
    String word = entry.replace("*", "");
    units.put(word, unit.named(word));
    if (entry.startsWith("*")) {
      for (Prefix prefix : unit.dimension().startsWith("data") ? DATA : METRIC) {
        for (String start : spelledOut ? List.of(prefix.name()) : prefix.symbols()) {
          units.putIfAbsent(start + word, unit.scaled(start + word, prefix.factor()));
        }
      }
    }
  }

  private static List<String> words(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split(" +"));
  }
}
