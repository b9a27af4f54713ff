package dev.sluice.internal.run;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.spi.Rejection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outcome for an invalid value. Its faults have paths relative to that value, and each
 * container adds its key on the way up, so a valid value never pays for a path.
 */
public final class Failure extends Rejection {
  /** For a value that depends on an invalid field, which reports the cause itself. */
  public static final Failure SKIPPED = new Failure(List.of(), true, false, null);

  /** For a value that is required and not there. */
  public static final Failure REQUIRED = of("required");

  private final List<Fault> faults;
  private final boolean undecided;
  private final boolean last;
  private final @Nullable Object remains;
  private final @Nullable Object reached;

  Failure(List<Fault> faults, boolean undecided, boolean last, @Nullable Object remains) {
    this(faults, undecided, last, remains, null);
  }

  private Failure(
      List<Fault> faults,
      boolean undecided,
      boolean last,
      @Nullable Object remains,
      @Nullable Object reached) {
    this.reached = reached;
    this.faults = faults;
    this.undecided = undecided;
    this.last = last;
    this.remains = remains;
  }

  public static Failure of(String key) {
    return new Failure(List.of(Fault.of(key)), false, false, null);
  }

  /** Joins failures in one pass. There must be at least one. */
  public static Failure all(Collection<Failure> failures) {
    return new Failure(
        failures.stream().flatMap(each -> each.faults.stream()).toList(),
        failures.iterator().next().undecided,
        failures.stream().anyMatch(Failure::isLast),
        failures.iterator().next().remains);
  }

  public static Failure of(LimitException exceeded) {
    boolean last = exceeded.limit() == Limit.DOCUMENT_WORK;
    return new Failure(List.of(Fault.of("limit")), true, last, null)
        .with("limit", exceeded.limit().name())
        .with("max", exceeded.max());
  }

  public static Failure of(MalformedException malformed) {
    if (malformed.line() == 0) {
      return of("malformed.content").with("reason", malformed.reason());
    }
    return of("malformed")
        .with("format", malformed.format())
        .with("line", malformed.line())
        .with("column", malformed.column())
        .with("reason", malformed.reason());
  }

  public List<Fault> faults() {
    return faults;
  }

  /**
   * Whether the value was refused without being judged, as one past a limit is. Such a failure ends
   * an Or, does not satisfy a Not and does not make a filter drop an entry. Of several faults the
   * first one decides this, so that failing fast gives the same verdict.
   */
  public boolean isUndecided() {
    return undecided;
  }

  public Failure asUndecided() {
    return new Failure(faults, true, last, remains, reached);
  }

  /**
   * Whether the validation's budget has run out, so that checking stops as at the cap on
   * violations.
   */
  public boolean isLast() {
    return last;
  }

  /** Whether all that is wrong is that the value is not there. */
  public boolean isAbsence() {
    return faults.size() == 1 && faults.get(0).isHere() && faults.get(0).key().equals("required");
  }

  /** The partly cleaned container, with a failure in place of each invalid member. */
  public @Nullable Object remains() {
    return remains;
  }

  /** Records the partly cleaned value, unless an inner schema has already done so. */
  Failure after(Object value) {
    return reached != null || value instanceof Nothing
        ? this
        : new Failure(faults, undecided, last, remains, value);
  }

  /** Returns the value as far as it was cleaned, and does the same for its invalid members. */
  public Object cleanedSoFar(Object input) {
    Object value = requireNonNullElse(reached, input);
    Object given = Views.plain(input);
    if (value instanceof List<?> list) {
      return IntStream.range(0, list.size())
          .mapToObj(
              index ->
                  list.get(index) instanceof Failure member
                      ? Nothing.unwrap(
                          member.cleanedSoFar(
                              Nothing.memberOrMissing(given, Integer.toString(index))))
                      : list.get(index))
          .toList();
    } else if (!(value instanceof Map)) {
      return value;
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    Values.asMap(value)
        .forEach(
            (key, member) -> {
              Object cleaned =
                  member instanceof Failure failure
                      ? failure.cleanedSoFar(Nothing.memberOrMissing(given, key))
                      : Nothing.wrap(member);
              if (cleaned != Nothing.MISSING) {
                members.put(key, Nothing.unwrap(cleaned));
              }
            });
    return members;
  }

  public Failure withRemains(@Nullable Object container) {
    return new Failure(faults, undecided, last, container, reached);
  }

  @Override
  public Failure with(String name, Object parameter) {
    return map(fault -> fault.with(name, parameter));
  }

  @Override
  public Failure saying(String template) {
    return map(fault -> fault.withFallback(template));
  }

  /** Replaces the message of the faults of the value itself, unless an inner schema has done so. */
  public Failure withOwnText(String text) {
    return withOwnMessage(fault -> OwnMessage.plain(text));
  }

  /** Like {@link #withOwnText}, with a choice for each fault. Null leaves a fault as it is. */
  public Failure withOwnMessage(Function<Fault, @Nullable OwnMessage> choice) {
    return map(fault -> fault.withOwnMessage(choice));
  }

  /** Gives the faults of the value itself another code, unless an inner schema has done so. */
  public Failure withOwnCode(String code) {
    return map(fault -> fault.withOwnCode(code));
  }

  /** Lets what {@link #saying} was given win over a built-in message of the same key. */
  public Failure preferringOwnTemplates() {
    return map(Fault::preferringFallback);
  }

  /** Drops the parameters that could give a secret away. */
  public Failure concealed() {
    return map(Fault::concealed);
  }

  public Failure only(Predicate<Fault> test) {
    return new Failure(faults.stream().filter(test).toList(), undecided, last, remains, reached);
  }

  public Failure sorted(Comparator<Fault> order) {
    return new Failure(faults.stream().sorted(order).toList(), undecided, last, remains, reached);
  }

  public Failure distinct() {
    return new Failure(faults.stream().distinct().toList(), undecided, last, remains, reached);
  }

  @Override
  public Failure at(String key) {
    return map(fault -> fault.at(key));
  }

  /** Does what {@link #at} does for a whole path, whose outermost key comes first. */
  public Failure below(List<String> path) {
    Failure moved = this;
    for (int step = path.size() - 1; step >= 0; step--) {
      moved = moved.at(path.get(step));
    }
    return moved;
  }

  @Override
  public Failure and(Rejection other) {
    var that = (Failure) other;
    return new Failure(
        Stream.concat(faults.stream(), that.faults.stream()).toList(),
        faults.isEmpty() ? that.undecided : undecided,
        last || that.last,
        remains,
        reached);
  }

  /** Returns the failure of a list with its entry indexes remapped. */
  public Failure renumbered(IntUnaryOperator renumbering) {
    return map(fault -> fault.renumbered(renumbering));
  }

  public Failure map(UnaryOperator<Fault> change) {
    if (faults.size() == 1) {
      return new Failure(List.of(change.apply(faults.get(0))), undecided, last, remains, reached);
    }
    List<Fault> changed = new ArrayList<>(faults.size());
    for (Fault fault : faults) {
      changed.add(change.apply(fault));
    }
    return new Failure(changed, undecided, last, remains, reached);
  }
}
