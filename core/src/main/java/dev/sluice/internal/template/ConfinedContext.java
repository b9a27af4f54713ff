package dev.sluice.internal.template;

import com.github.jknack.handlebars.Context;
import com.github.jknack.handlebars.PathExpression;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Resolves paths as handlebars.js does. It stands in for the library's own context, which calls
 * getters and shows its bookkeeping to the template.
 */
final class ConfinedContext extends Context {
  /** The library passes a context's model as the first argument of a helper that has none. */
  static final Object NO_ARGUMENT = new Object();

  private final Rendering rendering;
  private final @Nullable ConfinedContext outer;
  private final @Nullable Object value;

  /** Block parameters and, with their {@code @}, the variables of a loop. */
  private final Map<String, @Nullable Object> variables;

  private ConfinedContext(
      Rendering rendering,
      @Nullable ConfinedContext outer,
      @Nullable Object value,
      Map<String, @Nullable Object> variables) {
    super(NO_ARGUMENT);
    this.rendering = rendering;
    this.outer = outer;
    this.value = value;
    this.variables = variables;
    this.data = outer == null ? new HashMap<>() : outer.data;
  }

  static ConfinedContext root(Rendering rendering, @Nullable Object value) {
    var variables = new HashMap<String, @Nullable Object>();
    variables.put("@root", value);
    return new ConfinedContext(rendering, null, value, variables);
  }

  ConfinedContext inner(@Nullable Object value, Map<String, @Nullable Object> variables) {
    return new ConfinedContext(rendering, this, value, variables);
  }

  Rendering rendering() {
    return rendering;
  }

  @Override
  protected Context newChildContext(@Nullable Object model) {
    // The library enters a section before it calls "with", which enters it again.
    return new ConfinedContext(rendering, outer, value, variables);
  }

  @Override
  public @Nullable Object get(List<PathExpression> compiled) {
    String text = compiled.toString();
    rendering.budget().spendOn(text);
    TemplatePath path = TemplatePath.parse(text);
    List<String> names = path.names();
    rendering.budget().spend(names.size());
    ConfinedContext scope = this;
    for (int i = 0; i < path.up() && scope != null; i++) {
      scope = scope.outer;
    }
    if (scope == null) {
      return null;
    }
    // Inside "with user as |user|", the library rewrites "user" to "this.user".
    boolean rewritten =
        text.startsWith("this.") && !names.isEmpty() && variables.containsKey(names.get(0));
    ConfinedContext owner = path.mayBeVariable() || rewritten ? scope.ownerOf(names.get(0)) : null;
    Object found = owner == null ? scope.value : owner.variables.get(names.get(0));
    for (String name : owner == null ? names : names.subList(1, names.size())) {
      found = TemplateValues.member(found, name);
    }
    return found;
  }

  private @Nullable ConfinedContext ownerOf(String variable) {
    ConfinedContext scope = this;
    while (scope != null && !scope.variables.containsKey(variable)) {
      scope = scope.outer;
    }
    return scope;
  }
}
