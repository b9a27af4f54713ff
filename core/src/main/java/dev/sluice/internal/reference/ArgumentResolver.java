package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Sourced;
import dev.sluice.internal.run.Binding;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Resolves a reference and reads what it finds as an option's argument.
 *
 * @param formats the formats of the schema that has the option
 * @param reader throws {@link IllegalArgumentException} for a value that is of no use
 * @param source names the reference in errors
 */
public record ArgumentResolver(
    Set<Option<?, ?>> formats,
    Option<?, ?> option,
    Resolver resolver,
    Reader<?> reader,
    String source)
    implements Binding.Source {
  private static final Pattern JSON_LIST = Pattern.compile("\\s*\\[\\s*(\"|-?\\d+\\s*[,\\]])");

  @Override
  public Object resolve(Scope scope) {
    return Pending.then(resolver.resolve(scope), found -> argument((Resolution) found, scope));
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

  /**
   * Whether this option can be skipped when the field that it refers to is invalid. Only checks
   * can: skipping a cleaning step would make later checks report false violations.
   */
  private boolean canBeSkipped(Scope scope) {
    return Trait.onlyChecks(option) && !scope.is(Scope.CONDITION);
  }

  private Object read(Resolution.Found found, Scope scope) {
    try {
      Object value =
          scope.state().hasSourced()
              ? Sourced.replaceAll(found.value(), this::asSeenByOption)
              : found.value();
      if (!found.fromData() && Trait.DENIES.isOn(option) && isUnreadList(value)) {
        throw new IllegalArgumentException(
            "is a list in one text; split it with #%\\n or read it with #$json");
      }
      Limits limits = found.fromData() ? scope.work() : scope.limits();
      return requireNonNullElse(reader.read(value, limits), Nothing.MISSING);
    } catch (IllegalArgumentException | LimitException e) {
      if (e instanceof LimitException exceeded && exceeded.limit() == Limit.DOCUMENT_WORK) {
        return Failure.of(exceeded);
      }
      // A path search returns a list even for a single match, so try again with that match alone.
      if (Sourced.unwrap(found.value()) instanceof List<?> list
          && list.size() == 1
          && list.get(0) != null) {
        return read(new Resolution.Found(list.get(0), found.fromData()), scope);
      }
      if (found.fromData()) {
        return unusable();
      }
      throw new CouldNotCheckException(
          source, "is of no use for " + option + ": it " + e.getMessage(), null);
    }
  }

  /**
   * Returns what this option sees of a formatted field. Checks and defaults get the unformatted
   * value if their type has the same format option, as when one date bounds another.
   */
  private Object asSeenByOption(Sourced sourced) {
    boolean takesOwnKind = Trait.onlyChecks(option) || Trait.FALLBACK.isOn(option);
    return takesOwnKind && formats.contains(sourced.cause()) ? sourced.source() : sourced.result();
  }

  private static boolean isUnreadList(Object value) {
    return value instanceof String text
        && (text.strip().lines().skip(1).findAny().isPresent()
            || JSON_LIST.matcher(text).lookingAt());
  }

  private Failure unusable() {
    return Failure.of("reference")
        .with("option", option.name())
        .with("reference", source)
        .asUndecided();
  }
}
