package dev.sluice.internal.types.scalar;

import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.template.TemplateException;
import dev.sluice.internal.template.TemplateException.Reason;
import dev.sluice.internal.template.Templates;
import dev.sluice.internal.template.Translations;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

public final class HandlebarsType {
  public static final Type<Function<Object, String>> TYPE =
      Type.<Function<Object, String>>of(
              "handlebars", "a template", HandlebarsType::convert, List.of())
          .contextual()
          .warmedBy(() -> Templates.prepare())
          .exports(HandlebarsType::export);

  private static final Set<Reason> DEPEND_ON_HELPERS =
      Set.of(Reason.UNKNOWN_HELPER, Reason.ARGUMENTS, Reason.LITERAL);

  private HandlebarsType() {}

  private static Object convert(Object input, Arguments arguments) {
    if (!(input instanceof String source)) {
      return input instanceof Function ? input : Rejection.of("type.handlebars");
    }
    Settings settings = Args.settings(arguments);
    var translations = new Translations(settings.translations(), settings.language());
    try {
      return new Templates(
              settings.helpers(),
              translations,
              settings.clock(),
              settings.zone(),
              Args.work(arguments))
          .compile(source);
    } catch (TemplateException e) {
      // The self-check does not know the user's helpers, which may also replace built-in ones.
      return settings.isTrusting() && DEPEND_ON_HELPERS.contains(e.reason())
          ? Failure.SKIPPED
          : Rejection.of(key(e.reason())).with("line", e.line()).with("column", e.column());
    }
  }

  private static String key(Reason reason) {
    return switch (reason) {
      case SYNTAX -> "format.template";
      case UNCLOSED -> "format.template.unclosed";
      case FORBIDDEN -> "format.template.forbidden";
      case UNKNOWN_HELPER -> "format.template.helper";
      case ARGUMENTS -> "format.template.arguments";
      case LITERAL -> "format.template.literal";
    };
  }

  private static void export(Export export) {
    if (export.isOutput()) {
      export.cannotExpress("The result is a function, which is no JSON value.");
    } else {
      ScalarExport.formatted(null, export);
    }
    export.becomes(Map.of());
  }
}
