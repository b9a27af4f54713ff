package dev.sluice.internal.template;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a part of a template sees. Resolves paths as handlebars.js does.
 *
 * @param variables block parameters and, with their {@code @}, the variables of a loop
 */
record TemplateScope(
    @Nullable TemplateScope outer,
    @Nullable Object value,
    Map<String, @Nullable Object> variables) {
  static TemplateScope root(@Nullable Object value) {
    var variables = new HashMap<String, @Nullable Object>();
    variables.put("@root", value);
    return new TemplateScope(null, value, variables);
  }

  TemplateScope inner(@Nullable Object value, Map<String, @Nullable Object> variables) {
    return new TemplateScope(this, value, variables);
  }

  @Nullable Object resolve(TemplatePath path, RenderBudget budget) {
    List<String> names = path.names();
    budget.spend(path.up());
    names.forEach(budget::spendOn);
    TemplateScope scope = this;
    for (int i = 0; i < path.up() && scope != null; i++) {
      TemplateScope left = path.mayBeVariable() ? scope.ownerOf(names.get(0)) : scope.entry();
      scope = left == null ? null : left.outer;
    }
    if (scope == null) {
      return null;
    }
    TemplateScope owner = path.mayBeVariable() ? scope.ownerOf(names.get(0)) : null;
    Object found = owner == null ? scope.value : owner.variables.get(names.get(0));
    for (String name : owner == null ? names : names.subList(1, names.size())) {
      found = TemplateValues.member(found, name);
    }
    return found;
  }

  /** Returns the scope that introduced this value. {@code ../} skips blocks that keep it. */
  private TemplateScope entry() {
    return outer != null && outer.value == value && !variables.containsKey("@index")
        ? outer.entry()
        : this;
  }

  private @Nullable TemplateScope ownerOf(String variable) {
    TemplateScope scope = this;
    while (scope != null && !scope.variables.containsKey(variable)) {
      scope = scope.outer;
    }
    return scope;
  }
}
