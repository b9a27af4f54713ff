package dev.sluice.internal.run;

import dev.sluice.internal.state.Args;
import dev.sluice.internal.state.Scope;
import dev.sluice.spi.Option;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The step of an option that formats. A reference from a schema with the same option reads the
 * value as it was before: a date in {@code unix} seconds would be misread as a bound, and so would
 * a German {@code 5.000}.
 */
public final class FormatStep implements Step {
  /** What a format made a result of. */
  record Source(Option<?, ?> option, Object value) {}

  private final Option<?, ?> option;
  private final Step rule;

  // The compiler sets it while it links references.
  private boolean mayBeRead;

  public FormatStep(Option<?, ?> option, Step rule) {
    this.option = option;
    this.rule = rule;
  }

  /** Returns a value, or the entries of a list, as they were before a format that the type has. */
  static Object undo(Object value, Type<?> type, ValidationState run) {
    if (!run.hasFormatted()) {
      return value;
    }
    Source source = run.sourceOf(value);
    if (source != null && type.options().contains(source.option)) {
      return source.value;
    }
    return value instanceof List<?> list
        ? list.stream()
            .<@Nullable Object>map(entry -> entry == null ? null : undo(entry, type, run))
            .toList()
        : value;
  }

  void markMayBeRead() {
    mayBeRead = true;
  }

  @Override
  public Stage stage() {
    return Stage.OUTPUT;
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Object outcome = rule.apply(value, args, scope);
    if (mayBeRead && outcome != value && !Pending.interrupts(outcome)) {
      note(value, outcome, scope.state());
    }
    return outcome;
  }

  private void note(Object value, Object result, ValidationState run) {
    // Each end of a range can be referred to.
    if (value instanceof List<?> ends && result instanceof List<?> results) {
      IntStream.range(0, ends.size()).forEach(end -> note(ends.get(end), results.get(end), run));
    } else if (isOwnObject(value, result)) {
      run.formatted(result, new Source(option, value));
    }
  }

  /** Results are known by identity, which other fields share with a constant or a small number. */
  private static boolean isOwnObject(Object value, Object result) {
    return !(value instanceof Boolean)
        && !(result instanceof Long whole && whole == whole.byteValue());
  }
}
