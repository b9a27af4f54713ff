package dev.sluice;

import static dev.sluice.spi.Stage.CHECK;

import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;

/** A type of a user's own. The page on extending shows this class. */
final class IbanSchema extends SchemaBuilder<IbanSchema> {
  static final Option<String, List<String>> COUNTRIES =
      Option.named("countries", Reader.text().list())
          .says("It must belong to {|the country|one of the countries} {}.")
          .exports((codes, export) -> export.add("pattern", "^(" + String.join("|", codes) + ")"))
          .does(
              CHECK,
              (iban, codes, others) ->
                  codes.contains(iban.substring(0, 2))
                      ? iban
                      : Rejection.of("not_allowed.country")
                          .with("allowed", codes)
                          .saying("must be an account in {allowed}"));

  static final Type<String> TYPE =
      Type.of("iban", "an IBAN", IbanSchema::convert, List.of(COUNTRIES))
          .exports(
              export -> {
                export.add("type", "string");
                export.cleans();
                export.cannotExpress("Its form and check digits are not checked.");
              });

  IbanSchema(Map<String, Object> options) {
    super(TYPE, options);
  }

  static IbanSchema iban() {
    return new IbanSchema(Map.of());
  }

  IbanSchema countries(String... codes) {
    return with(COUNTRIES, List.of(codes));
  }

  @Override
  protected IbanSchema copy(Map<String, Object> options) {
    return new IbanSchema(options);
  }

  private static Object convert(Object input, Arguments arguments) {
    String iban = input instanceof String text ? text.replace(" ", "") : "";
    return iban.matches("[A-Z]{2}\\d{2}[A-Z\\d]{11,30}") && remainder(iban) == 1
        ? iban
        : Rejection.of("format.iban").saying("must be an IBAN");
  }

  private static int remainder(String iban) {
    return (iban.substring(4) + iban.substring(0, 4))
        .chars()
        .map(Character::getNumericValue)
        .reduce(0, (rest, digit) -> (rest * (digit < 10 ? 10 : 100) + digit) % 97);
  }
}
