package dev.sluice.internal.template;

import dev.sluice.Limits;
import dev.sluice.internal.data.OptionalLibrary;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.time.DateReader;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles untrusted templates. Thread-safe, and so are the templates. */
public final class Templates {
  private static final int STEPS_OF_SETTING_UP = 200;
  private static final List<OptionalLibrary> LIBRARIES =
      List.of(
          new OptionalLibrary(
              "com.github.jknack:handlebars", "com.github.jknack.handlebars.Handlebars"),
          new OptionalLibrary("org.slf4j:slf4j-api", "org.slf4j.LoggerFactory"));

  private final Map<String, Helper> helpers = new HashMap<>();
  private final Limits limits;

  /**
   * Creates a compiler, which is cheap.
   *
   * @param own the user's helpers, which take the place of built-in ones with the same name
   * @param zone for the helpers that write dates
   */
  public Templates(
      Map<String, Function<List<@Nullable Object>, @Nullable Object>> own,
      Translations translations,
      InstantSource clock,
      ZoneId zone,
      Limits limits) {
    this.limits = limits;
    helpers.putAll(BuiltInHelpers.all(new FormatHelpers(clock, zone)));
    if (!translations.texts().isEmpty()) {
      helpers.put("i18n", new Helper(1, 3, translations::translate).withNames("locale"));
    }
    own.forEach((name, body) -> helpers.put(name, Helper.ofUser(body)));
  }

  /**
   * Returns a function from data to text, whose {@code toString()} is the source.
   *
   * @throws TemplateException if the source is no template, or uses what is not allowed
   * @throws dev.sluice.LimitException if it is too deep or too large
   */
  public Function<Object, String> compile(String source) {
    WorkBudget.spend(limits, STEPS_OF_SETTING_UP);
    return new CompiledTemplate(source, helpers, limits);
  }

  /** Loads the libraries, which read files. Call it before validating, and not during it. */
  public static void prepare() {
    LIBRARIES.forEach(library -> library.require("Reading templates"));
    DateReader.prepare();
    Map<String, Helper> helpers = Map.of("both", Helper.ofUser(List::size));
    new CompiledTemplate(
            "{{#each a as |b|}}<{{{b}}}{{else if (both 1 'x' y=true)}}{{&c}}{{else}}{{/each}}{{a}}",
            helpers,
            Limits.defaults())
        .apply(Map.of("a", List.of("<")));
  }
}
