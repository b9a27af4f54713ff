package dev.sluice.internal.template;

import com.github.jknack.handlebars.Template;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The conditional and loop helpers. They replace those of handlebars.java, which call getters and
 * differ from handlebars.js in what is truthy.
 *
 * @param scope the scope around the block
 * @param names the block parameters, which name its value and key
 */
record BlockHelpers(
    TemplatePass pass, TemplateScope scope, Template body, Template otherwise, List<String> names) {
  static boolean has(String name) {
    return CallSite.RESERVED.contains(name) || name.equals("iterate");
  }

  static Set<String> namedArguments(String name) {
    return (name.equals("if") || name.equals("unless")) ? Set.of("includeZero") : Set.of();
  }

  void apply(String name, Helper.Call call, @Nullable Object data) {
    Object value = call.get(0);
    boolean zero = value instanceof Number number && number.doubleValue() == 0;
    boolean holds =
        TemplateValues.isTruthy(value)
            || (zero && TemplateValues.isTruthy(call.get("includeZero")));
    switch (name) {
      case "if" -> choose(holds);
      case "unless" -> choose(!holds);
      case "each" -> loop(value, null);
      case "iterate" -> {
        var fields = new LinkedHashMap<Object, @Nullable Object>();
        if (data instanceof Map<?, ?> root) {
          pass.budget.spend(root.size());
          fields.putAll(root);
        }
        loop(value, fields);
      }
      default -> {
        if (holds || zero) {
          enter(value);
        } else {
          choose(false);
        }
      }
    }
  }

  /** A block that is named after a field. Unlike {@code if}, it opens for 0 and an empty text. */
  void section(Object value) {
    if (value instanceof Boolean holds) {
      choose(holds);
    } else if (value instanceof List) {
      loop(value, null);
    } else {
      enter(value);
    }
  }

  void choose(boolean holds) {
    pass.run(holds ? body : otherwise, scope);
  }

  private void enter(@Nullable Object value) {
    pass.run(body, scope.inner(value, parameters(value, null)));
  }

  /** The body's context is the entry or, for {@code iterate}, {@code fields} plus the entry. */
  private void loop(@Nullable Object entries, @Nullable Map<Object, @Nullable Object> fields) {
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
      Map<String, @Nullable Object> variables = parameters(value, key);
      variables.put("@key", key);
      variables.put("@index", index);
      variables.put("@first", index == 0);
      variables.put("@last", index == count - 1);
      if (fields != null) {
        fields.put(members == null ? "index" : "key", key);
        fields.put("value", value);
      }
      pass.run(body, scope.inner(fields == null ? value : fields, variables));
    }
    if (count == 0) {
      choose(false);
    }
  }

  private Map<String, @Nullable Object> parameters(@Nullable Object value, @Nullable Object key) {
    var variables = new HashMap<String, @Nullable Object>();
    for (int i = 0; i < Math.min(names.size(), 2); i++) {
      variables.put(names.get(i), i == 0 ? value : key);
    }
    return variables;
  }
}
