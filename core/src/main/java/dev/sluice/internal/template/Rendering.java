package dev.sluice.internal.template;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.template.TemplateNode.Block;
import dev.sluice.internal.template.TemplateNode.Tag;
import dev.sluice.internal.template.TemplateNode.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One application of a template. Every block, helper and character passes through here. */
final class Rendering {
  private final String source;
  private final @Nullable Object data;
  private final RenderBudget budget;
  private final StringBuilder output = new StringBuilder();

  Rendering(String source, @Nullable Object data, Limits limits) {
    this.source = source;
    this.data = data;
    this.budget = new RenderBudget(limits);
  }

  String render(List<TemplateNode> nodes) {
    run(nodes, TemplateScope.root(data));
    return output.toString();
  }

  private void run(List<TemplateNode> nodes, TemplateScope scope) {
    // Each text and tag is a step, whatever it does.
    budget.spend(1L + nodes.size());
    for (TemplateNode node : nodes) {
      if (node instanceof Text text) {
        write(text.text());
      } else if (node instanceof Tag tag) {
        String text = budget.text(evaluate(tag.site(), scope));
        write(tag.escaped() ? escape(text) : text);
      } else {
        block((Block) node, scope);
      }
    }
  }

  /** Returns the value of a tag or a sub-expression. */
  private @Nullable Object evaluate(CallSite site, TemplateScope scope) {
    Object field = field(site, scope);
    return field != null ? field : apply(site, arguments(site, scope));
  }

  private void block(Block block, TemplateScope scope) {
    CallSite site = block.site();
    Object field = field(site, scope);
    List<@Nullable Object> values = arguments(site, scope);
    if (field != null) {
      section(field, block, scope);
    } else if (site.takesContent()) {
      rewriteContent(values, block, scope);
    } else if (!site.isField() && site.helper() == null) {
      blockHelper(site.call(values, budget), block, scope);
    } else {
      choose(TemplateValues.isTruthy(apply(site, values)), block, scope);
    }
  }

  private @Nullable Object field(CallSite site, TemplateScope scope) {
    return site.isField() ? scope.resolve(site.path(), budget) : null;
  }

  private List<@Nullable Object> arguments(CallSite site, TemplateScope scope) {
    var values = new ArrayList<@Nullable Object>();
    for (Object argument : site.arguments()) {
      if (argument instanceof TemplatePath path) {
        values.add(scope.resolve(path, budget));
      } else {
        values.add(argument instanceof CallSite inner ? evaluate(inner, scope) : argument);
      }
    }
    budget.spend(values.size());
    return values;
  }

  private @Nullable Object apply(CallSite site, List<@Nullable Object> values) {
    Helper helper = site.helper();
    try {
      Object result = helper == null ? null : helper.body().apply(site.call(values, budget));
      if (result instanceof CharSequence text) {
        budget.spendOn(text);
      }
      return result;
    } catch (Helper.Misuse misuse) {
      TemplatePlace place = TemplatePlace.of(source, site.start());
      throw new IllegalArgumentException(
          "The helper at " + place + " " + misuse.getMessage(), misuse);
    }
  }

  /** A block that is named after a field. Unlike {@code if}, it opens for 0 and an empty text. */
  private void section(Object value, Block block, TemplateScope scope) {
    if (value instanceof Boolean holds) {
      choose(holds, block, scope);
    } else if (value instanceof List) {
      loop(value, null, block, scope);
    } else {
      run(block.body(), scope.inner(value, parameters(block, value, null)));
    }
  }

  private void rewriteContent(List<@Nullable Object> values, Block block, TemplateScope scope) {
    int start = output.length();
    run(block.body(), scope);
    String content = Texts.trim(budget.text(output.substring(start)));
    output.setLength(start);
    Object result =
        apply(block.site(), CallSite.prepend(content.isEmpty() ? null : content, values));
    if (result == null) {
      choose(false, block, scope);
    } else {
      write(escape(budget.text(result)));
    }
  }

  private void blockHelper(Helper.Call call, Block block, TemplateScope scope) {
    Object value = call.get(0);
    boolean zero = value instanceof Number number && number.doubleValue() == 0;
    boolean holds =
        TemplateValues.isTruthy(value)
            || (zero && TemplateValues.isTruthy(call.get("includeZero")));
    switch (block.site().name()) {
      case "if" -> choose(holds, block, scope);
      case "unless" -> choose(!holds, block, scope);
      case "each" -> loop(value, null, block, scope);
      case "iterate" -> {
        var fields = new LinkedHashMap<Object, @Nullable Object>();
        if (data instanceof Map<?, ?> root) {
          budget.spend(root.size());
          fields.putAll(root);
        }
        loop(value, fields, block, scope);
      }
      default -> {
        if (holds || zero) {
          run(block.body(), scope.inner(value, parameters(block, value, null)));
        } else {
          choose(false, block, scope);
        }
      }
    }
  }

  private void choose(boolean holds, Block block, TemplateScope scope) {
    run(holds ? block.body() : block.otherwise(), scope);
  }

  /** The body sees each entry itself or, for {@code iterate}, as one more of the given fields. */
  private void loop(
      @Nullable Object entries,
      @Nullable Map<Object, @Nullable Object> fields,
      Block block,
      TemplateScope scope) {
    int count = TemplateValues.size(entries).orElse(0);
    var members = entries instanceof Map<?, ?> map ? map.entrySet().iterator() : null;
    for (int index = 0; index < count; index++) {
      Object key = index;
      Object value = entries instanceof List<?> list ? list.get(index) : null;
      if (members != null) {
        Map.Entry<?, ?> member = members.next();
        key = member.getKey();
        value = member.getValue();
      }
      Map<String, @Nullable Object> variables = parameters(block, value, key);
      variables.put("@key", key);
      variables.put("@index", index);
      variables.put("@first", index == 0);
      variables.put("@last", index == count - 1);
      if (fields != null) {
        fields.put(members == null ? "index" : "key", key);
        fields.put("value", value);
      }
      run(block.body(), scope.inner(fields == null ? value : fields, variables));
    }
    if (count == 0) {
      choose(false, block, scope);
    }
  }

  private static Map<String, @Nullable Object> parameters(
      Block block, @Nullable Object value, @Nullable Object key) {
    List<String> names = block.site().blockParameters();
    var variables = new HashMap<String, @Nullable Object>();
    for (int i = 0; i < Math.min(names.size(), 2); i++) {
      variables.put(names.get(i), i == 0 ? value : key);
    }
    return variables;
  }

  private void write(String text) {
    budget.limits().require(Limit.TEMPLATE_OUTPUT, (long) output.length() + text.length());
    output.append(text);
  }

  /** Escapes the characters that handlebars.js does, and spells them as it does. */
  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#x27;")
        .replace("`", "&#x60;")
        .replace("=", "&#x3D;");
  }
}
