package dev.sluice.internal.types.common;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.ScopedRule;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The option {@code controls}, which says what becomes of control characters in texts. */
public final class Controls {
  private static final String KEEP = "keep";
  private static final String REFUSE = "refuse";

  public static final Option<Object, String> OPTION =
      Option.named(
              "controls",
              Role.of(Reader.oneOf("strip", KEEP, REFUSE))
                  .inherited(
                      (how, scope) ->
                          scope
                              .with(Scope.KEEPS_CONTROLS, how.equals(KEEP))
                              .with(Scope.REFUSES_CONTROLS, how.equals(REFUSE))))
          .says("Here and in all inside it, the rule for control characters is {}.")
          .saysFor(
              "strip",
              "Here and in all inside it, control characters other than line breaks are removed from texts.")
          .saysFor(KEEP, "Here and in all inside it, control characters are kept.")
          .saysFor(
              REFUSE,
              "Here and in all inside it, control characters other than tabs and line breaks are refused.")
          .exports(
              (how, export) -> {
                if (!how.equals("strip")) {
                  export.cannotExpress("The document does not speak of control characters.");
                }
              })
          .does(Stage.CHECK, ScopedRule.of(Controls::checkTheRest));

  private static final Failure REFUSAL = Failure.of("format.controls");

  private Controls() {}

  /** Applies the inherited {@code controls} mode, or else strips controls unless {@code kept}. */
  public static Object apply(String text, boolean kept, Arguments arguments) {
    if (Args.is(arguments, Scope.REFUSES_CONTROLS)) {
      return isRefused(text) ? REFUSAL : text;
    }
    return kept || Args.is(arguments, Scope.KEEPS_CONTROLS) ? text : stripped(text);
  }

  private static String stripped(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (isControl(text.charAt(at))) {
        var kept = new StringBuilder(text.length());
        text.chars().filter(c -> !isControl((char) c)).forEach(c -> kept.append((char) c));
        return kept.toString();
      }
    }
    return text;
  }

  private static boolean isControl(char c) {
    // One comparison lets all of printable ASCII pass.
    return (char) (c - ' ') > '~' - ' ' && Character.isISOControl(c) && c != '\r' && c != '\n';
  }

  private static boolean isRefused(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (isControl(text.charAt(at)) && text.charAt(at) != '\t') {
        return true;
      }
    }
    return false;
  }

  /**
   * Finds the texts that no {@code string} has seen, such as keys and values without a schema.
   * Those that an inner schema keeps are let through.
   */
  private static Object checkTheRest(Object value, String how, Args others, Scope scope) {
    if (!how.equals(KEEP) && !how.equals(REFUSE)) {
      return value;
    }
    @SuppressWarnings("unchecked") // Only this method stores it.
    var kept =
        (Set<String>)
            scope
                .state()
                .remember(
                    REFUSAL,
                    REFUSAL,
                    () ->
                        Collections.synchronizedSet(
                            Collections.newSetFromMap(new IdentityHashMap<>())));
    Failure found =
        find(
            value,
            how.equals(KEEP)
                ? text -> {
                  kept.add(text);
                  return false;
                }
                : text -> !kept.contains(text),
            scope.maxViolations());
    return found == null ? value : found;
  }

  private static @Nullable Failure find(@Nullable Object given, Predicate<String> counts, int max) {
    Object value =
        given instanceof Failure failure
            ? failure.remains()
            : given == null ? null : Views.plain(given);
    if (value == null || !Values.isContainer(value)) {
      return value instanceof String text && isRefused(text) && counts.test(text) ? REFUSAL : null;
    }
    var failures = new Failures(max);
    List<String> keys =
        value instanceof List<?> list
            ? IntStream.range(0, list.size()).mapToObj(Integer::toString).toList()
            : List.copyOf(Values.asMap(value).keySet());
    for (String key : keys) {
      Failure found =
          isRefused(key) && counts.test(key)
              ? REFUSAL
              : find(Nothing.memberOrMissing(value, key), counts, max);
      if (found != null && !failures.add(key, found)) {
        break;
      }
    }
    return failures.isEmpty() ? null : failures.toFailure(value);
  }
}
