package dev.sluice.internal.template;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Options;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** handlebars.java with a single helper, through which every tag of an outline goes. */
final class ConfinedHandlebars extends Handlebars {
  static final String CALL = "call";

  ConfinedHandlebars() {
    // Turns off the watch over partials that include each other. There are no partials.
    setInfiniteLoops(true);
  }

  @Override
  public <C> com.github.jknack.handlebars.@Nullable Helper<C> helper(String name) {
    return name.equals(CALL) ? ConfinedHandlebars::dispatch : null;
  }

  private static @Nullable Object dispatch(Object site, Options options) throws IOException {
    var scope = (ConfinedContext) options.context;
    return scope.rendering().call((CallSite) site, options, scope);
  }
}
