package dev.sluice.cli.internal.infer;

import static java.util.Objects.requireNonNull;

import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Typed;
import dev.sluice.reactor.Sluice;
import dev.sluice.reactor.Validator;
import java.util.regex.Pattern;

/** The types that a text may turn out to have, the narrowest first. */
@SuppressWarnings("ImmutableEnumChecker") // Schemas and validators are immutable.
enum TextType {
  /**
   * A leading zero or plus sign suggests an identifier, which conversion to a number would damage.
   */
  INTEGER("0|-?[1-9]\\d{0,14}", Schemas.integer()),
  FLOAT("-?(0|[1-9]\\d{0,14})(\\.\\d+([eE]\\d\\d?)?)?([eE][-+]\\d\\d?)?", Schemas.number()),
  BOOLEAN("(?i)true|false", Schemas.bool()),
  DATE("\\d{4}-\\d\\d-\\d\\d", Schemas.datetime().part("date")),
  DAY_FIRST(
      "\\d\\d?[-/]\\d\\d?[-/]\\d{4}|\\d\\d\\.\\d\\d\\.\\d{4}",
      Schemas.datetime().part("date").dateOrder("dmy")),
  MONTH_FIRST("\\d\\d?[-/]\\d\\d?[-/]\\d{4}", Schemas.datetime().part("date").dateOrder("mdy")),
  INSTANT("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d[\\d:.]*(Z|[-+][\\d:]+)", Schemas.datetime()),
  UUID("[\\da-f]{8}(-[\\da-f]{4}){3}-[\\da-f]{12}", Schemas.uuid()),
  EMAIL("[\\w.+-]+@[a-z\\d.-]+", Schemas.email());

  /** What a type does with a text. */
  enum Fit {
    REFUSED,
    UNCHANGED,
    RESPELLED
  }

  private final Pattern look;
  private final Schema schema;
  private final Validator validator;

  TextType(String look, Schema schema) {
    this.look = Pattern.compile(look);
    this.schema = schema;
    this.validator = Sluice.create().compile(schema);
  }

  Schema schema() {
    return schema;
  }

  /** Whether JSON has this type natively, so that a quoted value is meant as a string. */
  boolean isOfJson() {
    return compareTo(BOOLEAN) <= 0;
  }

  /** Judges a text, which may be {@link Typed}. */
  Fit fit(Object text) {
    // Most cells of a large table are short integers, which need no validation to be numbers.
    if ((this == INTEGER || this == FLOAT)
        && text instanceof String plain
        && INTEGER.look.matcher(plain).matches()) {
      return Fit.UNCHANGED;
    } else if (!look.matcher(text.toString()).matches()) {
      return Fit.REFUSED;
    }
    Carrier content = () -> new Carrier.Tree(text);
    Result result = requireNonNull(validator.apply(content).block());
    if (!result.isValid()) {
      return Fit.REFUSED;
    }
    return this == BOOLEAN || Json.write(result.value()).replace("\"", "").equals(text.toString())
        ? Fit.UNCHANGED
        : Fit.RESPELLED;
  }
}
