package dev.sluice.internal.types.scalar;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Shortcut;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

public final class BooleanType {
  private static final Reader<Set<String>> WORDS =
      Reader.text().list().map(CaseInsensitiveValues::new);

  public static final Option<Boolean, List<Object>> FORMAT =
      Option.named(
              "format",
              Reader.of(
                  Forms.list("list of two values"), Reader.any().list().map(BooleanType::pair)))
          .says("False and true are returned as {}.")
          .exports((pair, export) -> export.becomes(Map.of("enum", pair)))
          .does(Stage.OUTPUT, (flag, pair, others) -> pair.get(flag ? 1 : 0));

  public static final Option<Object, Set<String>> TRUTHY =
      Option.named("truthy", WORDS)
          .says("True is written {}, in any case.")
          .exports(ExportContext::nothing);

  public static final Option<Object, Set<String>> FALSY =
      Option.named("falsy", WORDS)
          .constrained(
              (words, others) ->
                  others.get(TRUTHY) instanceof CaseInsensitiveValues truthy
                          && words.stream().anyMatch(truthy::hasInAnyCase)
                      ? "must not have a word that truthy has"
                      : null)
          .says("False is written {}, in any case.")
          .exports(ExportContext::nothing);

  public static final Type<Boolean> TYPE =
      Type.of(
              "boolean",
              "true or false",
              new Shortcut.Conversion(
                  BooleanType::convert, (arguments, shortcut) -> shortcut.forBooleans(true)),
              List.of(TRUTHY, FALSY, FORMAT))
          .exports(export -> ScalarExport.lenient("boolean", export));

  private BooleanType() {}

  private static Object convert(Object input, Arguments arguments) {
    if (input instanceof Boolean) {
      return input;
    } else if (arguments.isStrict()) {
      return Rejection.of("type.boolean");
    }
    Boolean usual = Booleans.parse(input);
    Set<String> truthy = arguments.get(TRUTHY);
    Set<String> falsy = arguments.get(FALSY);
    if (truthy == null && falsy == null) {
      return usual != null ? usual : Rejection.of("type.boolean");
    } else if (isAmong(input, truthy) || isAmong(input, falsy)) {
      return isAmong(input, truthy);
    } else if (usual != null && (usual ? truthy : falsy) == null) {
      return usual;
    }
    return Rejection.of("type.boolean_words")
        .with(
            "words",
            Stream.concat(
                    requireNonNullElse(truthy, Set.of("true")).stream(),
                    requireNonNullElse(falsy, Set.of("false")).stream())
                .toList());
  }

  private static boolean isAmong(Object input, @Nullable Set<String> words) {
    return words instanceof CaseInsensitiveValues known
        && Values.isScalar(input)
        && known.hasInAnyCase(Texts.trim(Values.text(input)));
  }

  private static List<Object> pair(List<Object> values) {
    if (values.size() != 2) {
      throw new IllegalArgumentException("must be a list of two values, for false and for true");
    }
    return values;
  }
}
