package dev.sluice.internal.run;

import dev.sluice.internal.data.Sourced;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The step of an option that formats. Where a reference needs it, it returns a {@link Sourced}. */
public final class FormatStep implements Step {
  private final Option<?, ?> option;
  private final Step rule;

  // The compiler sets this while it links references.
  private boolean keepsSource;

  public FormatStep(Option<?, ?> option, Step rule) {
    this.option = option;
    this.rule = rule;
  }

  void keepSourceIfAmong(Set<Option<?, ?>> formats) {
    keepsSource = formats.contains(option);
  }

  @Override
  public Stage stage() {
    return Stage.OUTPUT;
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Object outcome = rule.apply(value, args, scope);
    if (!keepsSource || outcome == value || Pending.interrupts(outcome)) {
      return outcome;
    }
    scope.state().markSourced();
    // Each end of a range can be referred to.
    if (value instanceof List<?> ends
        && outcome instanceof List<?> results
        && ends.size() == results.size()) {
      return IntStream.range(0, ends.size())
          .mapToObj(end -> withSource(results.get(end), ends.get(end)))
          .toList();
    }
    return new Sourced(outcome, value, option);
  }

  private @Nullable Object withSource(@Nullable Object result, @Nullable Object source) {
    return result == null || source == null ? result : new Sourced(result, source, option);
  }
}
