package dev.sluice.cel;

import dev.cel.runtime.CelFunctionBinding;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/**
 * Orders strings by code point. Comparing two strings that look like times or durations fails,
 * because their lexical order need not be chronological.
 */
@SuppressWarnings("Immutable") // The tests are pure functions.
final class TextOrder {
  /** Two compared strings look like times, but the schema does not declare them as such. */
  @SuppressWarnings("serial")
  static final class UndeclaredTimeException extends RuntimeException {}

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d[Tt])?\\d\\d:\\d\\d[\\d:.]*+([Zz]|[-+]\\d\\d).*+|-?PT?\\d[\\d.YMWDTHS]*[YMWDHS]");

  private static final Map<String, IntPredicate> BY_REPLACED_ID =
      Map.of(
          "less_string",
          order -> order < 0,
          "less_equals_string",
          order -> order <= 0,
          "greater_string",
          order -> order > 0,
          "greater_equals_string",
          order -> order >= 0);

  private TextOrder() {}

  static List<CelFunctionBinding> bindings() {
    return BY_REPLACED_ID.entrySet().stream()
        .map(
            each ->
                CelFunctionBinding.from(
                    replacing(each.getKey()),
                    String.class,
                    String.class,
                    (one, other) -> each.getValue().test(compare(one, other))))
        .toList();
  }

  static String replacing(String id) {
    return BY_REPLACED_ID.containsKey(id) ? "@" + id : id;
  }

  private static int compare(String one, String other) {
    if (TIME.matcher(one).matches() && TIME.matcher(other).matches()) {
      throw new UndeclaredTimeException();
    }
    return Arrays.compare(one.codePoints().toArray(), other.codePoints().toArray());
  }
}
