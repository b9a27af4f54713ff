package dev.sluice.internal.template;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a tag or a sub-expression calls, with the values of its arguments.
 *
 * @param path the name, read as a path into the data
 * @param helper null for a name that is no helper's, and for those of {@link BlockHelpers}
 * @param block null unless the call opens one
 * @param start where the name stands in the source
 */
record CallSite(
    TemplatePath path,
    @Nullable Helper helper,
    Helper.Call call,
    @Nullable BlockHelpers block,
    int start) {
  /** The helpers that no user's helper replaces. */
  static final Set<String> RESERVED = Set.of("if", "unless", "each", "with");

  String name() {
    return requireNonNullElse(path.simpleName(), "");
  }

  /** Whether a data field of this name takes precedence over any helper. */
  boolean isField() {
    return call.arguments().isEmpty() && call.named().isEmpty() && !RESERVED.contains(name());
  }

  /** Whether the block's content is the helper's first argument. */
  boolean takesContent() {
    return block != null
        && !isField()
        && helper != null
        && helper.takesContentBeside(call.arguments().size());
  }

  Helper.Call withContent(@Nullable Object content) {
    var all = new ArrayList<@Nullable Object>(call.arguments());
    all.add(0, content);
    return new Helper.Call(all, call.named(), call.budget());
  }
}
