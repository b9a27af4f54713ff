package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds the entries of {@code values}, {@code allow} or {@code deny} that no value can equal. */
public final class UnreachableValues {
  private UnreachableValues() {}

  /** Names such entries by their numbers, since a list may be secret. Null if there is none. */
  public static @Nullable String warning(Collection<?> entries, Arguments arguments) {
    var args = (Args) arguments;
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    int number = 0;
    for (Object entry : args.convertsAlike() ? entries : List.of()) {
      number++;
      String reason = entry == null || Values.isContainer(entry) ? null : reason(entry, args);
      if (reason != null) {
        byReason.computeIfAbsent(reason, first -> new ArrayList<>()).add(String.valueOf(number));
      }
    }
    var warning = new StringJoiner("; nor ", "can never match ", "");
    byReason.forEach(
        (reason, numbers) ->
            warning.add(
                "its %s number %s, because %s"
                    .formatted(
                        numbers.size() == 1 ? "entry" : "entries",
                        String.join(", ", numbers),
                        reason)));
    return byReason.isEmpty() ? null : warning.toString();
  }

  private static @Nullable String reason(Object entry, Args args) {
    Object meant = ValueSet.meaning(entry, args);
    if (meant == null) {
      return "that is not " + args.type().noun();
    }
    if (!(meant instanceof String form)) {
      return null;
    }
    // An entry such as a domain is not a valid value, so run the rules on a sample value.
    Canonical canonical = Canonical.of(args);
    String text = canonical == null ? form : canonical.sample().apply(form);
    if (args.convert(text) instanceof Rejection) {
      return null;
    }
    List<Option<?, ?>> cleaning =
        args.options().stream().filter(UnreachableValues::cleans).toList();
    Object once = cleaned(text, cleaning, args);
    // If the cleaning is not idempotent, some other input may still be cleaned to this entry.
    if (once.equals(text) || !once.equals(cleaned(once, cleaning, args))) {
      return null;
    }
    return cleaning.stream()
        .filter(option -> !cleaned(text, List.of(option), args).equals(text))
        .map(
            option ->
                args.schema().options().containsKey(option.name()) ? option.name() : "the cleaning")
        .map(cause -> cause + " changes such a value first")
        .findFirst()
        .orElse(null);
  }

  private static boolean cleans(Option<?, ?> option) {
    Option.Action<?, ?> action = option.action();
    return action != null && action.stage() == Stage.CLEAN && !(action.rule() instanceof AsyncRule);
  }

  private static Object cleaned(Object text, List<Option<?, ?>> cleaning, Args args) {
    Scope scope =
        Scope.root(Args.settings(args), Map.of()).with(Scope.RAW, args.has(CommonOptions.RAW));
    Object value = text;
    for (Option<?, ?> option : cleaning) {
      Step step = Step.of(requireNonNull(option.action()), args.options().indexOf(option));
      value = value instanceof String ? step.apply(value, args.in(scope), scope) : value;
    }
    return value;
  }
}
