package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Unit;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.number.LocalNumbers;
import dev.sluice.internal.number.Measure;
import dev.sluice.internal.number.NumberInText;
import dev.sluice.internal.number.Quantity;
import dev.sluice.internal.run.Args;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How a number type reads an input: its units, and the options that choose among them. */
public final class NumberUnits {
  public static final Option<Object, Boolean> SANITIZE =
      Option.named("sanitize", Reader.flag())
          .says("Text around the number is dropped.")
          .exports(ExportContext::nothing);

  public static final Option<Object, LocalNumbers> INPUT_LOCALE =
      Option.named("inputLocale", Reader.text().map(LocalNumbers::ofTag))
          .says("A text is read with the separators of the locale {}.")
          .exports(ExportContext::nothing);

  private static final Pattern SEPARATOR = Pattern.compile("(?<=\\d)[.,](?=\\d)");

  public final Option<Object, Unit> unit;
  public final Option<Object, Unit> toUnit;
  private final Measure measure;

  NumberUnits(Measure measure, String examples) {
    this.measure = measure;
    Reader<Unit> reader =
        (argument, limits) -> {
          Unit known = measure.unit(Texts.trim(Values.text(argument)));
          if (known == null) {
            throw new IllegalArgumentException("must be a unit such as " + examples);
          }
          return known;
        };
    unit =
        Option.named("unit", Reader.of(Forms.text("unit"), reader))
            .says("A bare number is in {}, and other units are converted.")
            .exports(ExportContext::nothing);
    toUnit =
        Option.named("toUnit", Reader.of(Forms.text("unit"), reader))
            .constrained(this::fitsUnit)
            .says("It is converted to {}.")
            .exports((target, export) -> ExportContext.of(export).converts());
  }

  /** Whether the schema's numbers have a unit. */
  boolean areUsed(Arguments arguments) {
    return measure != Measure.ANY || arguments.has(unit);
  }

  /** Returns the input as a number in the result's unit, or null if it is none. */
  @Nullable Number read(Object input, Arguments arguments) {
    Quantity given = quantity(input, arguments);
    if (given == null) {
      return null;
    }
    Unit written = given.unit();
    Unit target = arguments.get(toUnit);
    if (written != null || target != null) {
      Decimals.spendOn(given.amount(), Args.work(arguments));
    }
    if (written != null) {
      return given.in(ofResult(written, arguments));
    }
    return target == null
        ? given.amount()
        : new Quantity(given.amount(), ofInput(target, arguments)).in(target);
  }

  /** Returns the result's unit. If the schema names none, it is the base unit for {@code like}. */
  @Nullable Unit ofResult(Unit like, Arguments arguments) {
    Unit target = arguments.get(toUnit);
    return target == null ? ofInput(like, arguments) : target;
  }

  /** Returns a result with its unit, and with the amount that it had before {@link #toUnit}. */
  Typed measured(Object result, Object input, Arguments arguments) {
    Unit target = arguments.get(toUnit);
    // Only the input tells an amount of data from a rate.
    Quantity given = target != null || measure == Measure.DATA ? quantity(input, arguments) : null;
    Unit like =
        requireNonNullElse(
            given == null ? null : given.unit(), requireNonNullElse(target, Quantity.SECOND));
    Unit own = requireNonNull(ofInput(like, arguments));
    if (target == null || given == null) {
      return new Typed.Measured(result, own);
    }
    var converted = new Typed.Measured(result, target);
    Number before = NumberOptions.rounds(arguments) ? converted.in(own) : given.in(own);
    return before == null
        ? converted
        : new Typed.Converted(converted, new Typed.Measured(NumberOptions.narrow(before), own));
  }

  /** Refuses an input of {@code integer} or {@code float}, and names the unit if there is one. */
  Rejection refusal(String key, Object input, Arguments arguments) {
    Unit expected = arguments.get(unit);
    return refusal(
        expected == null
            ? Rejection.of(key)
            : Rejection.of(key + "_unit").with("unit", expected.symbol()),
        input,
        arguments);
  }

  /** Returns {@code usual}, or a more specific refusal for strict mode or wrong separators. */
  Rejection refusal(Rejection usual, Object input, Arguments arguments) {
    if (!(input instanceof String given)) {
      return usual;
    }
    if (arguments.isStrict()) {
      return Rejection.of("type.strict");
    }
    boolean isLocal = arguments.has(INPUT_LOCALE);
    String bare = SEPARATOR.matcher(given).replaceAll("");
    boolean separatorsAreWrong =
        (isLocal ? !bare.equals(given) : given.contains(","))
            && read(given, arguments) == null
            && read(bare, arguments) != null;
    return separatorsAreWrong ? Rejection.of(isLocal ? "type.separators" : "type.comma") : usual;
  }

  /** Returns what is wrong with a unit in another option, or null. */
  @Nullable String fitsUnit(Unit other, Arguments arguments) {
    if (isReferenced(unit, arguments)) {
      return null;
    }
    Unit own = ofInput(other, arguments);
    if (own == null) {
      return "needs the option unit";
    }
    return own.measuresLike(other) ? null : "must measure the same as unit";
  }

  /** Whether the self-check cannot know the unit of the result. */
  boolean areReferenced(Arguments literals) {
    return isReferenced(unit, literals) || isReferenced(toUnit, literals);
  }

  private static boolean isReferenced(Option<?, ?> option, Arguments literals) {
    return Args.schemaHas(literals, option.name()) && !literals.has(option);
  }

  private @Nullable Unit ofInput(Unit like, Arguments arguments) {
    Unit declared = arguments.get(unit);
    return declared == null ? measure.base(like) : declared;
  }

  private @Nullable Quantity quantity(Object input, Arguments arguments) {
    if (input instanceof Number) {
      Number number = Decimals.read(input, arguments.limits());
      return number == null ? null : new Quantity(number, null);
    }
    if (input instanceof Typed.Measured number) {
      return new Quantity(number.amount(), number.unit());
    } else if (input instanceof Duration) {
      return measure == Measure.TIME || arguments.has(unit)
          ? Measure.TIME.parse(input.toString(), null, arguments.limits())
          : null;
    }
    return input instanceof String text && !arguments.isStrict()
        ? parse(Texts.trim(text), arguments)
        : null;
  }

  private @Nullable Quantity parse(String text, Arguments arguments) {
    LocalNumbers locale = arguments.get(INPUT_LOCALE);
    boolean measured = areUsed(arguments);
    Quantity whole = measure.parse(text, locale, arguments.limits());
    if ((whole != null && (measured || whole.unit() == null)) || !arguments.has(SANITIZE)) {
      return whole;
    }
    String found =
        measured ? NumberInText.withUnits(text, measure) : NumberInText.first(text, locale);
    return measure.parse(found, locale, arguments.limits());
  }
}
