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
    super(null);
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
  public @Nullable Object get(List<PathExpression> compiled) {
    Object operand = rendering.operand(Integer.parseInt(compiled.toString().substring(1)));
    return operand instanceof TemplatePath path ? resolve(path) : operand;
  }

  @Nullable Object resolve(TemplatePath path) {
    List<String> names = path.names();
    rendering.budget().spend(path.up());
    names.forEach(rendering.budget()::spendOn);
    ConfinedContext scope = this;
    for (int i = 0; i < path.up() && scope != null; i++) {
      ConfinedContext left = path.mayBeVariable() ? scope.ownerOf(names.get(0)) : scope.entry();
      scope = left == null ? null : left.outer;
    }
    if (scope == null) {
      return null;
    }
    ConfinedContext owner = path.mayBeVariable() ? scope.ownerOf(names.get(0)) : null;
    Object found = owner == null ? scope.value : owner.variables.get(names.get(0));
    for (String name : owner == null ? names : names.subList(1, names.size())) {
      found = TemplateValues.member(found, name);
    }
    return found;
  }

  /** Returns the block that entered this value. One that stays in it is no level for a path. */
  private ConfinedContext entry() {
    return outer != null && outer.value == value && !variables.containsKey("@index")
        ? outer.entry()
        : this;
  }

  private @Nullable ConfinedContext ownerOf(String variable) {
    ConfinedContext scope = this;
    while (scope != null && !scope.variables.containsKey(variable)) {
      scope = scope.outer;
    }
    return scope;
  }
}
