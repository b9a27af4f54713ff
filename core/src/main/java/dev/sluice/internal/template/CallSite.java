package dev.sluice.internal.template;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a tag or a sub-expression calls.
 *
 * @param path the name, read as a path into the data
 * @param helper null for a mere field, and for the helpers that {@link Rendering} runs itself
 * @param takesContent whether the block's content is the helper's first argument
 * @param arguments each a literal, a {@link TemplatePath} or the call site of a sub-expression
 * @param keys the names of the last arguments, which were written as {@code name=value}
 * @param start where the name stands in the source
 */
record CallSite(
    String name,
    TemplatePath path,
    @Nullable Helper helper,
    boolean takesContent,
    List<@Nullable Object> arguments,
    List<String> keys,
    List<String> blockParameters,
    int start) {
  /** The helpers that no user's helper replaces. */
  static final Set<String> RESERVED = Set.of("if", "unless", "each", "with");

  /** Whether the data's field of this name comes before any helper. */
  boolean isField() {
    return arguments.isEmpty();
  }

  /** Whether a built-in helper is given a {@code name=value} that it would never read. */
  boolean hasUnknownKey() {
    if (helper != null) {
      return helper.builtIn() && !helper.names().containsAll(keys);
    }
    boolean isCondition = name.equals("if") || name.equals("unless");
    return !keys.stream().allMatch(key -> isCondition && key.equals("includeZero"));
  }

  /** Returns the arguments as far as the source tells them. */
  List<@Nullable Object> literals() {
    var literals = new ArrayList<@Nullable Object>(arguments);
    literals.replaceAll(
        each -> each instanceof TemplatePath || each instanceof CallSite ? Helper.UNKNOWN : each);
    return literals;
  }

  Helper.Call call(List<@Nullable Object> values, RenderBudget budget) {
    int positional = values.size() - keys.size();
    var named = new HashMap<String, @Nullable Object>();
    for (int i = 0; i < keys.size(); i++) {
      named.put(keys.get(i), values.get(positional + i));
    }
    return new Helper.Call(
        Collections.unmodifiableList(values.subList(0, positional)), named, budget);
  }

  static List<@Nullable Object> prepend(@Nullable Object content, List<@Nullable Object> values) {
    var all = new ArrayList<@Nullable Object>(values);
    all.add(0, content);
    return all;
  }

  CallSite withContentFor(Helper reader) {
    return new CallSite(name, path, reader, true, arguments, keys, blockParameters, start);
  }
}
