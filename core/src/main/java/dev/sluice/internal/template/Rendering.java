package dev.sluice.internal.template;

import com.github.jknack.handlebars.Handlebars;
import com.github.jknack.handlebars.Options;
import com.github.jknack.handlebars.TagType;
import com.github.jknack.handlebars.Template;
import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.data.Texts;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One application of a template. Every block, helper and character passes through here. */
final class Rendering extends Writer {
  private record Block(CallSite site, Template body, Template otherwise, ConfinedContext scope) {}

  private final String source;
  private final List<@Nullable Object> operands;
  private final @Nullable Object data;
  private final RenderBudget budget;
  private final StringBuilder output = new StringBuilder();

  Rendering(String source, List<@Nullable Object> operands, @Nullable Object data, Limits limits) {
    this.source = source;
    this.operands = operands;
    this.data = data;
    this.budget = new RenderBudget(limits);
  }

  String render(Template template) throws IOException {
    run(template, ConfinedContext.root(this, data));
    return output.toString();
  }

  RenderBudget budget() {
    return budget;
  }

  @Nullable Object operand(int number) {
    return operands.get(number);
  }

  /** Returns the text of a tag or the value of a sub-expression. A block writes itself. */
  @Nullable Object call(CallSite site, Options options, ConfinedContext scope) throws IOException {
    budget.spend(options.params.length);
    List<@Nullable Object> values = Arrays.asList(options.params);
    Object field = site.field() == null ? null : scope.resolve(site.field());
    if (options.tagType.inline()) {
      Object result = field == null ? apply(site, values) : field;
      return options.tagType == TagType.SUB_EXPRESSION ? result : budget.text(result);
    }
    Block block =
        site.inverted()
            ? new Block(site, options.inverse, options.fn, scope)
            : new Block(site, options.fn, options.inverse, scope);
    if (field != null) {
      section(field, block);
    } else if (site.takesContent()) {
      rewriteContent(values, block);
    } else if (site.field() == null && site.helper() == null) {
      blockHelper(site.call(values, budget), block);
    } else {
      choose(TemplateValues.isTruthy(apply(site, values)), block);
    }
    return null;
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
  private void section(Object value, Block block) throws IOException {
    if (value instanceof Boolean holds) {
      choose(holds, block);
    } else if (value instanceof List) {
      loop(value, null, block);
    } else {
      run(block.body(), block.scope().inner(value, parameters(block, value, null)));
    }
  }

  private void rewriteContent(List<@Nullable Object> values, Block block) throws IOException {
    int start = output.length();
    run(block.body(), block.scope());
    String content = Texts.trim(budget.text(output.substring(start)));
    output.setLength(start);
    Object result =
        apply(block.site(), CallSite.prepend(content.isEmpty() ? null : content, values));
    if (result == null) {
      choose(false, block);
    } else {
      append(Handlebars.Utils.escapeExpression(budget.text(result)));
    }
  }

  private void blockHelper(Helper.Call call, Block block) throws IOException {
    Object value = call.get(0);
    boolean zero = value instanceof Number number && number.doubleValue() == 0;
    boolean holds =
        TemplateValues.isTruthy(value)
            || (zero && TemplateValues.isTruthy(call.get("includeZero")));
    switch (block.site().name()) {
      case "if" -> choose(holds, block);
      case "unless" -> choose(!holds, block);
      case "each" -> loop(value, null, block);
      case "iterate" -> {
        var fields = new LinkedHashMap<Object, @Nullable Object>();
        if (data instanceof Map<?, ?> root) {
          budget.spend(root.size());
          fields.putAll(root);
        }
        loop(value, fields, block);
      }
      default -> {
        if (holds || zero) {
          run(block.body(), block.scope().inner(value, parameters(block, value, null)));
        } else {
          choose(false, block);
        }
      }
    }
  }

  private void choose(boolean holds, Block block) throws IOException {
    run(holds ? block.body() : block.otherwise(), block.scope());
  }

  /** The body sees each entry itself or, for {@code iterate}, as one more of the given fields. */
  private void loop(
      @Nullable Object entries, @Nullable Map<Object, @Nullable Object> fields, Block block)
      throws IOException {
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
      run(block.body(), block.scope().inner(fields == null ? value : fields, variables));
    }
    if (count == 0) {
      choose(false, block);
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

  private void run(Template body, ConfinedContext scope) throws IOException {
    budget.spend(1);
    // Each text and tag is a step, whatever it does.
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
