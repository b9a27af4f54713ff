package dev.sluice.internal.template;

import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.Template;
import dev.sluice.Limit;
import dev.sluice.Limits;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One application of a template. Every block, helper and character passes through here. */
final class Rendering extends Writer {
  static final Set<String> BLOCK_HELPERS = Set.of("if", "unless", "each", "with");

  private final Map<String, Helper> helpers;
  private final RenderBudget budget;
  private final StringBuilder output = new StringBuilder();

  Rendering(Map<String, Helper> helpers, Limits limits) {
    this.helpers = helpers;
    this.budget = new RenderBudget(limits);
  }

  String render(Template template, @Nullable Object data) throws IOException {
    run(template, ConfinedContext.root(this, data));
    return output.toString();
  }

  RenderBudget budget() {
    return budget;
  }

  /** Answers for the library's every helper, and for each name that the data lacks. */
  @Nullable Object call(@Nullable Object first, Options options, ConfinedContext scope)
      throws IOException {
    budget.spend(1L + options.params.length + options.hash.size());
    boolean inline = options.tagType.inline();
    if (BLOCK_HELPERS.contains(options.helperName)) {
      if (!inline) {
        block(first == ConfinedContext.NO_ARGUMENT ? null : first, options, scope);
      }
      return null;
    }
    var arguments = new ArrayList<@Nullable Object>(Arrays.asList(options.params));
    if (first != ConfinedContext.NO_ARGUMENT) {
      arguments.add(0, first);
    }
    Helper helper = helpers.get(options.helperName);
    if (helper == null || !helper.takes(arguments.size())) {
      return null;
    }
    var call = new Helper.Call(Collections.unmodifiableList(arguments), options.hash, budget);
    Object result = helper.body().apply(call);
    if (result instanceof CharSequence text) {
      budget.spendOn(text);
    }
    if (inline) {
      return result;
    }
    run(TemplateValues.isTruthy(result) ? options.fn : options.inverse, scope);
    return null;
  }

  private void block(@Nullable Object value, Options options, ConfinedContext scope)
      throws IOException {
    boolean zero = value instanceof Number number && number.doubleValue() == 0;
    boolean holds =
        TemplateValues.isTruthy(value)
            || (zero && TemplateValues.isTruthy(options.hash.get("includeZero")));
    switch (options.helperName) {
      case "if" -> run(holds ? options.fn : options.inverse, scope);
      case "unless" -> run(holds ? options.inverse : options.fn, scope);
      case "each" -> each(value, options, scope);
      default -> {
        if (holds || zero) {
          run(options.fn, scope.inner(value, parameters(options, value, null)));
        } else {
          run(options.inverse, scope);
        }
      }
    }
  }

  private void each(@Nullable Object value, Options options, ConfinedContext scope)
      throws IOException {
    int index = 0;
    if (value instanceof List<?> list) {
      for (Object entry : list) {
        turn(index, entry, index++, list.size(), options, scope);
      }
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        turn(entry.getKey(), entry.getValue(), index++, map.size(), options, scope);
      }
    }
    if (index == 0) {
      run(options.inverse, scope);
    }
  }

  private void turn(
      Object key,
      @Nullable Object value,
      int index,
      int count,
      Options options,
      ConfinedContext scope)
      throws IOException {
    Map<String, @Nullable Object> variables = parameters(options, value, key);
    variables.put("@key", key);
    variables.put("@index", index);
    variables.put("@first", index == 0);
    variables.put("@last", index == count - 1);
    run(options.fn, scope.inner(value, variables));
  }

  private static Map<String, @Nullable Object> parameters(
      Options options, @Nullable Object value, @Nullable Object key) {
    var variables = new HashMap<String, @Nullable Object>();
    for (int i = 0; i < Math.min(options.blockParams.size(), 2); i++) {
      variables.put(options.blockParams.get(i), i == 0 ? value : key);
    }
    return variables;
  }

  private void run(Template body, ConfinedContext scope) throws IOException {
    budget.spend(1);
    // Comments write nothing and look nothing up, yet each is a step.
    if (body instanceof Iterable<?> nodes) {
      nodes.forEach(node -> budget.spend(1));
    }
    body.apply(scope, this);
  }

  @Override
  public void write(char[] characters, int offset, int length) {
    budget.limits().require(Limit.TEMPLATE_OUTPUT, (long) output.length() + length);
    output.append(characters, offset, length);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
