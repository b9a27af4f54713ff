package dev.sluice.internal.template;

import com.github.jknack.handlebars.Template;
import com.github.jknack.handlebars.io.StringTemplateSource;
import dev.sluice.Limits;
import dev.sluice.internal.time.DateReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles untrusted templates. Thread-safe, and so are the templates. */
public final class Templates {
  /** Takes the library through everything that it sets up on first use. */
  private static final String WARM_UP =
      "{{!c}}{{#each a as |b|}}{{~#if b}}{{{../c}}}{{else if (eq 1 'x')}}{{/if}}{{/each}}{{^a}}<{{/a}}"
          + "{{format 1 \"0,0\"}}{{date 0 \"LLLL z\" timezone=\"Europe/Paris\"}}";

  private static volatile boolean prepared;

  private final ConfinedHandlebars handlebars = new ConfinedHandlebars();
  private final Map<String, Helper> helpers = new HashMap<>();
  private final Limits limits;

  /**
   * Creates a compiler, which is cheap once {@link #prepare()} has run.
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
      helpers.put("i18n", new Helper(1, 3, translations::translate));
    }
    own.forEach((name, body) -> helpers.put(name, Helper.ofUser(body)));
  }

  /** Loads the library, which reads files: call it before validating, not during it. */
  public static void prepare() {
    if (!prepared) {
      DateReader.prepare();
      var templates =
          new Templates(
              Map.of(),
              Translations.NONE,
              InstantSource.system(),
              ZoneOffset.UTC,
              Limits.defaults());
      prepared = !templates.compile(WARM_UP).apply(Map.of()).isEmpty();
    }
  }

  /**
   * Returns a function from data to text, whose {@code toString()} is the source.
   *
   * @throws TemplateException if the source is no template, or uses what is not allowed
   * @throws dev.sluice.LimitException if it is too deep or too large
   */
  public Function<Object, String> compile(String source) {
    Prescanner.Outline outline = Prescanner.screen(source, helpers, limits);
    try {
      Template template = handlebars.compile(new StringTemplateSource("template", outline.text()));
      return new CompiledTemplate(source, template, outline.operands(), limits);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
