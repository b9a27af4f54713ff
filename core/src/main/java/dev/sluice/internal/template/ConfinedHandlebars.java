package dev.sluice.internal.template;

import com.github.jknack.handlebars.Decorator;
import com.github.jknack.handlebars.Formatter;
import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.HelperRegistry;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.io.AbstractTemplateLoader;
import com.github.jknack.handlebars.io.TemplateSource;
import dev.sluice.Limits;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * handlebars.java without its helpers, decorators and loaders. All calls arrive as calls of a
 * missing helper, so that a helper named {@code count} does not hide a field of that name.
 */
final class ConfinedHandlebars extends Handlebars {
  private final Limits limits;

  ConfinedHandlebars(Limits limits) {
    super(new NoLoader());
    this.limits = limits;
    // Drops the lines that hold only a block's tag, as handlebars.js does.
    setPrettyPrint(true);
    // Turns off the watch over partials that include each other. There are no partials.
    setInfiniteLoops(true);
  }

  @Override
  public <C> com.github.jknack.handlebars.@Nullable Helper<C> helper(String name) {
    boolean answered =
        name.equals(HelperRegistry.HELPER_MISSING) || Rendering.BLOCK_HELPERS.contains(name);
    return answered ? ConfinedHandlebars::dispatch : null;
  }

  @Override
  public @Nullable Decorator decorator(String name) {
    return null;
  }

  private static @Nullable Object dispatch(@Nullable Object first, Options options)
      throws IOException {
    var scope = (ConfinedContext) options.context;
    return scope.rendering().call(first, options, scope);
  }

  @Override
  public Formatter.Chain getFormatter() {
    return value -> new RenderBudget(limits).text(value);
  }

  private static final class NoLoader extends AbstractTemplateLoader {
    @Override
    public TemplateSource sourceAt(String location) throws IOException {
      throw new FileNotFoundException("Templates load no partials");
    }
  }
}
