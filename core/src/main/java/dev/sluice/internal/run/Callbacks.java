package dev.sluice.internal.run;

import dev.sluice.RuleContext;
import dev.sluice.internal.data.Typed;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules and transforms that the user has registered with the settings, by name. */
public record Callbacks(Map<String, Callback> rules, Map<String, Callback> transforms) {
  public static final Callbacks NONE = new Callbacks(Map.of(), Map.of());

  /**
   * A user's rule or transform.
   *
   * @param binding converts a value, which may hold a {@link Typed}, to the code's argument or a
   *     {@link Failure}
   * @param code returns a {@code Publisher} if it {@code waits}
   */
  public record Callback(
      UnaryOperator<Object> binding,
      BiFunction<Object, RuleContext, @Nullable Object> code,
      boolean waits,
      boolean seesContext) {}

  public boolean seeContext() {
    return rules.values().stream().anyMatch(Callback::seesContext);
  }

  /** Returns the names of the asynchronous rules and transforms. */
  public Set<String> waiting() {
    return Stream.of(rules, transforms)
        .flatMap(all -> all.entrySet().stream())
        .filter(each -> each.getValue().waits)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }
}
