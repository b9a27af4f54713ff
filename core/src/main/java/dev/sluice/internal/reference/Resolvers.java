package dev.sluice.internal.reference;

import static java.util.stream.Collectors.joining;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limit;
import dev.sluice.LimitException;
import dev.sluice.Ref;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.SizeEstimates;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.data.WorkBudget;
import dev.sluice.internal.model.Address;
import dev.sluice.internal.model.Expression;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.RefStep;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.reference.Resolution.Absent;
import dev.sluice.internal.reference.Resolution.Found;
import dev.sluice.internal.reference.Resolution.Gap;
import dev.sluice.internal.reference.Resolution.Outage;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.time.DateReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles references. Throws {@link IllegalArgumentException} for one that cannot work. */
public final class Resolvers {
  /** The steps whose result depends on their input alone. */
  private static final Set<RefStep.Kind> PURE_STEPS =
      EnumSet.of(
          RefStep.Kind.PATH,
          RefStep.Kind.PARSE,
          RefStep.Kind.LINES,
          RefStep.Kind.SPLIT,
          RefStep.Kind.MATCH,
          RefStep.Kind.JOIN,
          RefStep.Kind.KEYS,
          RefStep.Kind.VALUES,
          RefStep.Kind.TRIM,
          RefStep.Kind.COUNT,
          RefStep.Kind.EXCLUDE);

  private final LinkContext linking;

  public Resolvers(LinkContext linking) {
    this.linking = linking;
  }

  /** Compiles an argument that is a {@link Ref}, or a list or map with some inside. */
  public Resolver argument(@Nullable Object argument, ListKind lists) {
    if (argument instanceof Ref ref) {
      return compile(Reference.of(ref));
    } else if (argument == null || !Literals.holdsReference(argument)) {
      return constant(Nothing.wrap(argument));
    }
    List<String> keys =
        argument instanceof Map ? List.copyOf(Values.asMap(argument).keySet()) : null;
    Collection<?> members = argument instanceof Map<?, ?> map ? map.values() : (List<?>) argument;
    return zip(
        members.stream().map(member -> argument(member, lists)).toList(),
        keys != null || lists.toleratesUnset(members),
        values -> rebuilt(keys, values, lists));
  }

  public Resolver compile(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return constant(constant.value());
    } else if (expression instanceof Expression.Field field) {
      return linking.field(field.path());
    } else if (expression instanceof Expression.Context context) {
      return context(context.path(), RefWriter.label(context));
    } else if (expression instanceof Expression.Outside outside) {
      return outside(outside);
    } else if (expression instanceof Expression.Code code) {
      return code(code.source(), RefWriter.label(code));
    } else if (expression instanceof Expression.Stepped stepped) {
      return stepped(base(stepped), stepped.step(), RefWriter.label(stepped));
    } else if (expression instanceof Expression.Fallback fallback) {
      List<Resolver> choices = compile(fallback.choices());
      return scope -> firstFound(choices, 0, Absent.NOTHING, scope);
    } else if (expression instanceof Expression.Text text) {
      return zip(compile(text.parts()), false, Resolvers::joined);
    }
    return zip(compile(((Expression.Concat) expression).parts()), true, Resolvers::concat);
  }

  /** For sum and count, a {@code **} path without a match yields an empty list. */
  private Resolver base(Expression.Stepped stepped) {
    RefStep.Kind kind = stepped.step().kind();
    return stepped.base() instanceof Expression.Field field
            && (kind == RefStep.Kind.SUM || kind == RefStep.Kind.COUNT)
        ? linking.field(field.path().findingEmptyList())
        : compile(stepped.base());
  }

  private List<Resolver> compile(List<Expression> expressions) {
    return expressions.stream().map(this::compile).toList();
  }

  private static Resolver constant(Object value) {
    var found = new Found(value, false);
    return scope -> found;
  }

  private Resolver context(FieldPath path, String label) {
    linking.willReadContext();
    return scope -> {
      Map<String, ?> context = scope.state().context();
      // Only what is asked for is converted: a context may also hold things that are no data.
      boolean byKey = path.isLiteral(0);
      Object start = byKey ? Nothing.wrap(context.get(path.segment(0))) : context;
      Supplier<Object> lookUp = () -> PathSearch.find(path, plain(start, scope), byKey ? 1 : 0);
      return scope.state().remember(path, start, () -> fromOutside(label, lookUp));
    };
  }

  private Resolver outside(Expression.Outside outside) {
    Address sample = Address.sample(outside);
    linking.willAsk(new Question(Question.Kind.SOURCE, outside.scheme(), sample));
    String label = sample.toString();
    Resolver address =
        zip(compile(outside.address()), false, values -> Address.of(outside, values));
    return scope ->
        Pending.then(
            address.resolve(scope),
            resolution ->
                resolution instanceof Found found
                    ? ask(
                        new Question(Question.Kind.SOURCE, outside.scheme(), found.value()), label)
                    : resolution);
  }

  private Resolver code(Object source, String label) {
    if (source instanceof Supplier<?> supplier) {
      return scope ->
          scope
              .state()
              .remember(
                  source, source, () -> fromOutside(label, () -> plain(supplier.get(), scope)));
    }
    var question = new Question(Question.Kind.CODE, label, source);
    linking.willAsk(question);
    return scope -> ask(question, label);
  }

  private static Object ask(Question question, String label) {
    return Pending.ask(
        question,
        answer ->
            answer instanceof CouldNotCheckException failure
                ? new Outage(label, "failed", failure)
                : answer instanceof String
                    ? new Found(answer, false, true)
                    : fromOutside(label, () -> answer));
  }

  private static Object plain(@Nullable Object value, Scope scope) {
    return value instanceof Nothing ? value : Nothing.wrap(Plain.of(value, scope.limits()));
  }

  private static Resolution fromOutside(String label, Supplier<Object> source) {
    return attempt(label, false, source);
  }

  private Resolver stepped(Resolver base, RefStep step, String label) {
    RefSteps.Transform transform = RefSteps.compile(step, linking);
    var kept = new LastOutcome();
    BiFunction<Found, Scope, Object> apply =
        (found, scope) ->
            found.lasts() && PURE_STEPS.contains(step.kind())
                ? kept.of(
                    found.value(),
                    () -> lasting(label, () -> transform.apply(found.value(), scope)))
                : attempt(label, found.fromData(), () -> transform.apply(found.own(), scope));
    return scope ->
        Pending.then(
            base.resolve(scope),
            resolution ->
                resolution instanceof Found found
                    ? scope.state().remember(kept, found.value(), () -> apply.apply(found, scope))
                    : resolution);
  }

  private static Resolution lasting(String label, Supplier<Object> source) {
    Resolution resolution = fromOutside(label, source);
    return resolution instanceof Found found ? new Found(found.value(), false, true) : resolution;
  }

  /**
   * Runs a source or a step. Its failure is the fault of the data if the value came from there, and
   * an outage otherwise.
   */
  private static Resolution attempt(String label, boolean fromData, Supplier<Object> work) {
    try {
      Object value = work.get();
      if (value instanceof Nothing) {
        return fromData ? Absent.NOTHING : Outage.notFound(label);
      } else if (value instanceof Failure) {
        return fromData
            ? Gap.UNUSABLE
            : new Outage(label, "does not pass the reference's steps", null);
      }
      return new Found(value, fromData);
    } catch (MalformedException e) {
      return fromData ? Gap.UNUSABLE : new Outage(label, "is " + e.getMessage(), null);
    } catch (LimitException e) {
      if (e.limit() == Limit.DOCUMENT_WORK) {
        throw e;
      }
      return fromData ? Gap.UNUSABLE : new Outage(label, String.valueOf(e.getMessage()), null);
    } catch (VirtualMachineError e) {
      // A JVM error is not the source's fault, so it must not trigger a fallback.
      throw new CouldNotCheckException(label, "failed", e);
    } catch (Throwable e) {
      return new Outage(label, "failed", new CouldNotCheckException(label, "failed", e));
    }
  }

  private static Object firstFound(
      List<Resolver> choices, int index, Resolution worst, Scope scope) {
    if (index == choices.size()) {
      return worst;
    }
    return Pending.then(
        choices.get(index).resolve(scope),
        resolution ->
            resolution instanceof Found || resolution == Gap.INVALID || resolution == Gap.POSTPONED
                ? resolution
                : firstFound(choices, index + 1, worse(worst, (Resolution) resolution), scope));
  }

  /**
   * Picks which of two unsuccessful resolutions to report. A failed source takes priority, so that
   * it is not mistaken for a field that is merely unset.
   */
  private static Resolution worse(Resolution earlier, Resolution later) {
    boolean failed =
        earlier instanceof Outage outage
            && (outage.failure() != null || !(later instanceof Outage));
    return failed || (later instanceof Absent && !earlier.equals(Absent.NOTHING)) ? earlier : later;
  }

  private static Resolver zip(
      List<Resolver> parts, boolean skipsUnset, Function<List<Object>, Object> combine) {
    var owner = new Object();
    return scope ->
        Sequence.all(
            parts.size(),
            index -> parts.get(index).resolve(scope),
            resolutions -> {
              List<Found> all = new ArrayList<>();
              for (Object resolution : resolutions) {
                if (resolution instanceof Found found) {
                  all.add(found);
                } else if (skipsUnset && resolution instanceof Absent) {
                  all.add(new Found(Nothing.MISSING, false));
                } else {
                  return resolution;
                }
              }
              List<Object> inputs = new ArrayList<>();
              all.forEach(part -> Collections.addAll(inputs, part.value(), part.fromData()));
              return scope.state().rememberAll(owner, inputs, () -> combined(all, combine, scope));
            });
  }

  private static Resolution combined(
      List<Found> parts, Function<List<Object>, Object> combine, Scope scope) {
    List<Object> values = new ArrayList<>();
    boolean fromData = false;
    for (Found part : parts) {
      if (part.fromData()) {
        WorkBudget.spendOnReading(scope.work(), part.value());
        fromData = true;
      }
      values.add(part.own());
    }
    Object combined = combine.apply(values);
    if (fromData && combined instanceof String) {
      WorkBudget.spendOnRoom(scope.work(), SizeEstimates.of(combined));
    }
    return combined == Nothing.MISSING ? Absent.NOTHING : new Found(combined, fromData);
  }

  private static Object rebuilt(@Nullable List<String> keys, List<Object> values, ListKind lists) {
    if (keys == null) {
      List<?> left =
          values.stream().filter(value -> value != Nothing.MISSING).map(Nothing::unwrap).toList();
      return left.isEmpty() && lists != ListKind.VALUE ? Nothing.MISSING : left;
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      if (values.get(i) != Nothing.MISSING) {
        map.put(keys.get(i), Nothing.unwrap(values.get(i)));
      }
    }
    return map;
  }

  /**
   * Joins the parts. A date phrase such as "3 days after" a formatted date also keeps a version
   * with the unformatted date, so that the date is not misparsed.
   */
  private static Object joined(List<Object> parts) {
    String shown = text(parts.stream());
    if (parts.stream().noneMatch(Typed.Shown.class::isInstance)) {
      return shown;
    }
    int last = parts.size() - 1;
    boolean counts =
        last > 0
            && ((parts.get(last) instanceof Typed.Shown
                    && DateReader.countsFromDate(text(parts.stream().limit(last))))
                || (parts.get(0) instanceof Typed.Shown
                    && DateReader.addsToDate(text(parts.stream().skip(1).map(Views::allPlain)))));
    return counts ? new Typed.Shown(text(parts.stream().map(Views::allPlain)), shown) : shown;
  }

  private static String text(Stream<Object> parts) {
    return parts.map(Values::text).collect(joining());
  }

  private static Object concat(List<Object> parts) {
    List<Object> present =
        parts.stream()
            .filter(part -> part != Nothing.MISSING)
            .map(part -> Views.plain(part) instanceof Map<?, ?> map ? map : part)
            .toList();
    if (present.isEmpty() || !present.stream().allMatch(Map.class::isInstance)) {
      return present.stream().flatMap(part -> RefSteps.entries(part).stream()).toList();
    }
    Map<String, @Nullable Object> merged = new LinkedHashMap<>();
    present.forEach(part -> merged.putAll(Values.asMap(part)));
    return merged;
  }
}
