package dev.sluice.internal.template;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.HelperRegistry;
import com.github.jknack.handlebars.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * handlebars.java without its own helpers, which read files and classes. All calls arrive as those
 * of a missing helper, so that a helper named {@code count} does not hide a field of that name.
 * Partials and decorators never get past the {@link TemplateScan}.
 */
final class ConfinedHandlebars extends Handlebars {
  private static final ConfinedHandlebars INSTANCE = new ConfinedHandlebars();

  private ConfinedHandlebars() {
    // Turns off the check for recursive partials.
    setInfiniteLoops(true);
  }

  static Template parse(String source) {
    try {
      return INSTANCE.compileInline(source);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    } finally {
      PathCache.trim();
    }
  }

  @Override
  public <C> com.github.jknack.handlebars.@Nullable Helper<C> helper(String name) {
    return name.equals(HelperRegistry.HELPER_MISSING) ? TemplatePass::onCall : null;
  }
}
