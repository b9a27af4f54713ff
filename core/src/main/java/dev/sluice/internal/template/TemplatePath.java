package dev.sluice.internal.template;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path such as {@code ../items.[0].name} or {@code @root.title}.
 *
 * @param up how many blocks it goes outward first; for a loop's variable, how many loops
 * @param mayBeVariable whether the first name can be a block parameter or a loop's variable
 */
record TemplatePath(int up, List<String> names, boolean mayBeVariable) {
  /** Returns the name if the path is a single unqualified name, or null. */
  @Nullable String simpleName() {
    return mayBeVariable && names.size() == 1 ? names.get(0) : null;
  }
}
