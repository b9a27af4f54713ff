package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.spi.Arguments;
import java.net.URI;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/** Tests the kind of a value, which is converted only if JSON could not carry it. */
final class JsonConversion {
  /** Matches a number with trailing zeros, whose scale a {@code BigDecimal} must keep. */
  private static final Pattern LAST_ZERO = Pattern.compile("-?(0|[1-9]\\d*+)\\.\\d*0");

  private JsonConversion() {}

  static Object convert(Object input, Arguments arguments) {
    if (input == Nothing.MISSING) {
      // The referenced definition decides whether the value may be missing.
      return input;
    }
    int kinds = JsonType.kinds(arguments);
    JsonKind kind = JsonKind.of(input);
    if (kind == null) {
      Object plain = Views.plain(input);
      return isTextInJson(plain)
          ? convert(Values.textInJson(plain), arguments)
          : JsonKind.mismatch(kinds);
    } else if (!kind.isIn(kinds)) {
      return JsonKind.mismatch(kinds);
    }
    // Rules are skipped for null, so check enum here.
    return kind == JsonKind.NULL && arguments.get(JsonType.ENUM) instanceof JsonEnum values
        ? values.check(input)
        : input;
  }

  static void open(Arguments arguments, Shortcut shortcut) {
    int kinds = JsonType.kinds(arguments);
    shortcut.forTexts(JsonKind.STRING.isIn(kinds));
    shortcut.forWholes(JsonKind.PLAIN_INTEGER.isIn(kinds));
    shortcut.forFractions(JsonKind.NUMBER.isIn(kinds));
    shortcut.forBooleans(JsonKind.BOOLEAN.isIn(kinds));
  }

  /** Whether a Java value is serialized as a JSON string, like a time or a UUID. */
  private static boolean isTextInJson(Object input) {
    return input instanceof byte[]
        || input instanceof TemporalAccessor
        || input instanceof TemporalAmount
        || input instanceof UUID
        || input instanceof URI
        || input instanceof Character
        || input instanceof CharSequence
        || input instanceof Enum;
  }

  /** Parses a string from a cell or parameter as one of the wanted kinds, or returns it as is. */
  static Object fromText(Object input, JsonType.Kinds wanted, Args arguments, Scope scope) {
    if (!(Views.plain(input) instanceof String text)) {
      return input;
    }
    int kinds = wanted.mask();
    Number number = Decimals.read(text, arguments.limits());
    if (number != null && requireNonNull(JsonKind.of(number)).isIn(kinds)) {
      if (input instanceof Typed.MaybeGrouped) {
        return Failure.of("ambiguous.number");
      } else if (!JsonKind.NUMBER.isIn(kinds) || !LAST_ZERO.matcher(text).matches()) {
        return number;
      }
      scope.state().markTyped();
      return new Typed.Spelled(number, text, false);
    } else if (JsonKind.BOOLEAN.isIn(kinds)
        && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"))) {
      return Boolean.valueOf(text);
    } else if (JsonKind.NULL.isIn(kinds) && text.isEmpty()) {
      return Nothing.NULL;
    }
    return JsonKind.ARRAY.isIn(kinds) ? List.of(input) : input;
  }
}
