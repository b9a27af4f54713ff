package dev.sluice.internal.reference;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.ReferringOption;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Resolves a reference and reads what it finds as an option's argument.
 *
 * @param reader throws {@link IllegalArgumentException} for a value that is of no use
 * @param source names the reference in errors
 */
public record ArgumentResolver(
    Option<?, ?> option, Resolver resolver, Reader<?> reader, String source, LastOutcome kept)
    implements ReferringOption.Source {
  private static final Pattern JSON_LIST = Pattern.compile("\\s*\\[\\s*(\"|-?\\d+\\s*[,\\]])");

  public ArgumentResolver(Option<?, ?> option, Resolver resolver, Reader<?> reader, String source) {
    this(option, resolver, reader, source, new LastOutcome());
  }

  @Override
  public Object resolve(Scope scope) {
    return Pending.then(resolver.resolve(scope), found -> argument((Resolution) found, scope));
  }

  private Object argument(Resolution resolution, Scope scope) {
    if (resolution instanceof Resolution.Found found) {
      Object value = found.value();
      return value instanceof Number || value instanceof Boolean
          ? read(found, scope)
          : charged(
              found, scope.state().remember(this, value, () -> readOnce(found, scope)), scope);
    } else if (resolution instanceof Resolution.Outage outage) {
      throw outage.exception();
    } else if (resolution instanceof Resolution.Absent absent) {
      return Trait.TAKES_ABSENT.isOn(option) ? absent.presence() : Nothing.MISSING;
    }
    return switch ((Resolution.Gap) resolution) {
      case INVALID -> canBeSkipped(scope) ? Nothing.MISSING : Failure.SKIPPED;
      case POSTPONED -> canBeSkipped(scope) ? Nothing.MISSING : unusable();
      case UNUSABLE -> unusable();
    };
  }

  /**
   * Whether this option can be skipped when the verdict is given elsewhere: by the invalid field,
   * or in its own turn. Only checks can: skipping a cleaning step would make later checks report
   * false violations.
   */
  private boolean canBeSkipped(Scope scope) {
    return Trait.onlyChecks(option) && !scope.is(Scope.CONDITION);
  }

  /** Charges for each use of a list from the data: it is read once, but scanned for every value. */
  private Object charged(Resolution.Found found, Object argument, Scope scope) {
    if (found.fromData()
        && argument instanceof List<?> list
        && !Trait.FALLBACK.isOn(option)
        && !Trait.TAKES_ABSENT.isOn(option)) {
      WorkBudget.spend(scope.work(), 2L * list.size());
    }
    return argument;
  }

  /** Caches the parsed argument, except a default or a subject, which must not be shared. */
  private Object readOnce(Resolution.Found found, Scope scope) {
    return found.lasts() && !Trait.FALLBACK.isOn(option) && !Trait.TAKES_ABSENT.isOn(option)
        ? kept.of(found.value(), () -> read(found, scope))
        : read(new Resolution.Found(found.own(), found.fromData()), scope);
  }

  private Object read(Resolution.Found found, Scope scope) {
    try {
      Object value = scope.state().hasTyped() ? seen(found.value()) : found.value();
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
      if (Views.plain(found.value()) instanceof List<?> list
          && list.size() == 1
          && list.get(0) != null) {
        return read(new Resolution.Found(list.get(0), found.fromData()), scope);
      }
      // If the field's value is unusable for the option, try its output.
      Object output = Views.shown(found.value());
      if (output != found.value()) {
        return read(new Resolution.Found(output, found.fromData()), scope);
      }
      if (found.fromData()) {
        return unusable();
      }
      throw new CouldNotCheckException(
          source, "is of no use for " + option + ": it " + e.getMessage(), null);
    }
  }

  private Object seen(Object field) {
    UnaryOperator<Object> view = option.reader() instanceof Role<?> role ? role.view() : null;
    return view == null ? Views.allPlain(Views.compared(field)) : view.apply(field);
  }

  private static boolean isUnreadList(Object value) {
    return value instanceof String text
        && (text.strip().lines().skip(1).findAny().isPresent()
            || JSON_LIST.matcher(text).lookingAt());
  }

  private Failure unusable() {
    return unusable(option.name(), source);
  }

  /** Returns the failure for an option that got no usable value from the referring options. */
  public static Failure unusable(String option, List<String> referring, Args args) {
    return unusable(option, label(referring.stream().map(args.schema().options()::get).toList()));
  }

  static Failure unusable(String option, String source) {
    return Failure.of("reference").with("option", option).with("reference", source).asUndecided();
  }

  /** Names the references in an argument. */
  public static String label(Object written) {
    return Literals.references(written)
        .map(Reference::of)
        .map(RefWriter::label)
        .collect(joining(", "));
  }
}
