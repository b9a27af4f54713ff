package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNull;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import dev.sluice.spi.ExpressionLanguage;
import java.time.DateTimeException;
import java.time.temporal.TemporalAccessor;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A lazy view of a value for one {@code assert}. Each read spends from the work budget. */
final class AssertionView implements LongConsumer {
  private static final int STEPS_OF_A_READ = 4;

  /** Ends an evaluation that has read an invalid member. */
  @SuppressWarnings("serial")
  private static final class InvalidMemberException extends RuntimeException {
    InvalidMemberException() {
      super(null, null, false, false);
    }
  }

  private final Limits work;

  /** The exception that ended the evaluation, kept since {@code ||} may swallow it. */
  private @Nullable RuntimeException ended;

  private AssertionView(Limits work) {
    this.work = work;
  }

  /** Returns whether a rule holds, or true if it reads a member that has already failed. */
  static boolean passes(
      ExpressionLanguage.Test rule, Object value, DeclaredValue declared, Limits work) {
    var view = new AssertionView(work);
    try {
      boolean holds = rule.holds(requireNonNull(view.of(value, declared)), view);
      view.accept(0);
      return holds;
    } catch (InvalidMemberException | IllegalArgumentException stopped) {
      if (view.ended instanceof InvalidMemberException) {
        return true;
      }
      view.accept(0);
      throw stopped;
    }
  }

  @Override
  public void accept(long steps) {
    if (ended != null) {
      throw ended;
    }
    try {
      WorkBudget.spend(work, steps);
    } catch (LimitException exceeded) {
      ended = exceeded;
      throw exceeded;
    }
  }

  private @Nullable Object of(@Nullable Object member, DeclaredValue declared) {
    if (member == null) {
      return null;
    }
    Object typed = member instanceof Typed.Shown ? Views.referenced(member) : member;
    Object value = member instanceof Failure failure ? remains(failure) : Views.plain(typed);
    accept(STEPS_OF_A_READ + (value instanceof String text ? text.length() / 8 : 0));
    if (value instanceof Number || value instanceof String || value instanceof TemporalAccessor) {
      try {
        return AssertionScalars.of(value, Views.measured(typed), declared);
      } catch (ArithmeticException | DateTimeException unfit) {
        throw new IllegalArgumentException("a time is not in a form that it can read", unfit);
      }
    } else if (value instanceof List) {
      return new Entries(Values.asList(value), declared.member(null));
    } else if (value instanceof Map) {
      return new Keys(Values.asMap(value), declared);
    }
    return value instanceof Nothing ? null : value instanceof Boolean ? value : value.toString();
  }

  /** Returns the members of a container that is invalid only in some of them. */
  private Object remains(Failure failure) {
    if (failure.remains() == null || failure.faults().stream().anyMatch(Fault::isHere)) {
      ended = new InvalidMemberException();
      throw ended;
    }
    return Views.plain(failure.remains());
  }

  private final class Entries extends AbstractList<@Nullable Object> implements RandomAccess {
    private final List<@Nullable Object> list;
    private final DeclaredValue entry;

    Entries(List<@Nullable Object> list, DeclaredValue entry) {
      this.list = list;
      this.entry = entry;
    }

    @Override
    public @Nullable Object get(int index) {
      return of(list.get(index), entry);
    }

    @Override
    public int size() {
      return list.size();
    }
  }

  private final class Keys extends AbstractMap<String, @Nullable Object> {
    private final Map<String, @Nullable Object> map;
    private final DeclaredValue declared;

    Keys(Map<String, @Nullable Object> map, DeclaredValue declared) {
      this.map = map;
      this.declared = declared;
    }

    @Override
    public @Nullable Object get(Object key) {
      return key instanceof String name ? of(map.get(name), declared.member(name)) : null;
    }

    @Override
    public boolean containsKey(Object key) {
      if (key instanceof String && map.get(key) instanceof Failure failure) {
        remains(failure);
      }
      return key instanceof String && map.containsKey(key);
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public Set<String> keySet() {
      return Collections.unmodifiableSet(map.keySet());
    }

    @Override
    public Set<Map.Entry<String, @Nullable Object>> entrySet() {
      Map<String, @Nullable Object> all = new LinkedHashMap<>();
      map.keySet().forEach(key -> all.put(key, get(key)));
      return all.entrySet();
    }
  }
}
