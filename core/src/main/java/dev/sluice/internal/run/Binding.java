package dev.sluice.internal.run;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.LimitException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.reference.Resolution;
import dev.sluice.internal.reference.Resolver;
import dev.sluice.internal.state.Scope;
import dev.sluice.internal.types.CommonOptions;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Stage;
import dev.sluice.spi.Type;
import java.util.List;

/**
 * An option whose argument is a reference.
 *
 * @param type the type of the schema that has the option
 * @param index where the argument stands in the node's {@link Args}
 * @param reader the option's reader, which throws {@link IllegalArgumentException}
 * @param source names the reference in errors
 */
public record Binding(
    Type<?> type,
    Option<?, ?> option,
    int index,
    Resolver resolver,
    Reader<?> reader,
    String source) {

  /** Whether a rule prepares, cleans or formats the value. */
  public static boolean changesValue(Option.Action<?, ?> action) {
    return action.stage() != Stage.CHECK && action.stage() != Stage.CONFIRM;
  }

  /** Returns the argument, {@link Nothing#MISSING} to leave the option unset, or a failure. */
  Object resolve(Scope scope) {
    return Pending.then(
        resolver.resolve(scope), resolution -> argument((Resolution) resolution, scope));
  }

  private Object argument(Resolution resolution, Scope scope) {
    if (resolution instanceof Resolution.Found found) {
      Object value = found.value();
      return value instanceof Number || value instanceof Boolean
          ? read(found, scope)
          : scope.state().remember(this, value, () -> read(found, scope));
    } else if (resolution instanceof Resolution.Outage outage) {
      throw outage.exception();
    } else if (resolution == Resolution.Gap.UNUSABLE) {
      return unusable();
    }
    return resolution == Resolution.Gap.INVALID && !canBeSkipped(scope)
        ? Failure.SKIPPED
        : Nothing.MISSING;
  }

  /** Without an option that cleans or steers, the other checks would report mere consequences. */
  private boolean canBeSkipped(Scope scope) {
    return onlyChecks() && !scope.is(Scope.CONDITION);
  }

  /** Whether the other rules see the same value with and without this option. */
  public boolean onlyChecks() {
    Option.Action<?, ?> action = option.action();
    return action != null && action.stage().compareTo(Stage.CHECK) >= 0;
  }

  private Object read(Resolution.Found found, Scope scope) {
    try {
      Object value =
          (onlyChecks() || option == CommonOptions.DEFAULT)
              ? FormatStep.undo(found.value(), type, scope.state())
              : found.value();
      return requireNonNullElse(reader.read(value, scope.limits()), Nothing.MISSING);
    } catch (IllegalArgumentException | LimitException e) {
      // A search gives a list even if it has one match.
      if (found.value() instanceof List<?> list && list.size() == 1 && list.get(0) != null) {
        return read(new Resolution.Found(list.get(0), found.fromData()), scope);
      }
      if (found.fromData()) {
        return unusable();
      }
      throw new CouldNotCheckException(
          source, "is of no use for " + option + ": it " + e.getMessage(), null);
    }
  }

  private Failure unusable() {
    return Failure.of("reference")
        .with("option", option.name())
        .with("reference", source)
        .asUndecided();
  }
}
