package dev.sluice.internal.template;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a tag or a sub-expression calls, without the values of its arguments.
 *
 * @param field where to look in the data first; null if there are arguments
 * @param helper null for a mere field, and for the helpers that {@link Rendering} runs itself
 * @param takesContent whether the block's content is the helper's first argument
 * @param keys the names of the last arguments, which were written as {@code name=value}
 * @param inverted whether the block opens with a caret, which swaps its two parts
 * @param start where the name stands in the source
 */
record CallSite(
    String name,
    @Nullable TemplatePath field,
    @Nullable Helper helper,
    boolean takesContent,
    List<String> keys,
    List<String> blockParameters,
    boolean inverted,
    int start) {
  /** The helpers that no user's helper replaces. */
  static final Set<String> RESERVED = Set.of("if", "unless", "each", "with");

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
    return new CallSite(name, field, reader, true, keys, blockParameters, inverted, start);
  }
}
