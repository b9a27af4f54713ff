package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.LimitException;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.Binder;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.bind.InputPlace;
import dev.sluice.internal.bind.KeySpellings;
import dev.sluice.internal.bind.MappingException;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.classes.ObjectWalk.Own;
import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Copies;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.Interceptor;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.common.CodeOptions;
import dev.sluice.internal.types.common.Deferral;
import dev.sluice.internal.types.container.KeyRules;
import dev.sluice.internal.types.container.ObjectType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Intercepts the schema of a class that {@link PlainClasses} does not cover: binds the cleaned
 * value, and validates the resulting object. Thread-safe.
 */
public final class ObjectJudge implements Interceptor {
  private final Binder binder;
  private final KeySpellings spellings;
  private final ObjectPlans plans;
  private final ClassSite site;
  private final Members keys;

  /** If false, Sluice checks only the schema, and the provider alone validates the object. */
  private final boolean hasPlan;

  /** The keys of the derived schema that an extending schema has removed or replaced. */
  private final Set<String> replacedKeys;

  /** Whether the schema has a key for each property with an annotation. */
  private final boolean predictsAll;

  /** Whether the schema can leave checks to the object. */
  private final boolean defers;

  /** Throws {@link IllegalArgumentException} with what cannot be honoured. */
  public ObjectJudge(String type, List<String> groups, boolean hasPlan, Args schema) {
    Settings settings = Args.settings(schema);
    this.binder = new Binder(ClassNames.type(type, settings.mapping()), settings.mapping(), null);
    this.spellings = new KeySpellings(binder.model());
    this.plans = new ObjectPlans(settings);
    this.site =
        ClassSite.root("", groups.stream().<Class<?>>map(ClassNames::load).toList())
            .with(Timing.OBJECT);
    this.hasPlan = hasPlan;
    ClassModel model = binder.model();
    this.keys = requireNonNullElse(schema.get(ObjectType.KEYS), Members.NONE);
    Set<String> derived =
        keys.names().stream()
            .filter(key -> keys.node(keys.slot(key)).literals().has(Deferral.OPTION))
            .collect(Collectors.toSet());
    this.replacedKeys =
        model.keyed().stream()
            .map(PropertyModel::name)
            .filter(key -> hasPlan && schema.type() == ObjectType.TYPE && !derived.contains(key))
            .collect(Collectors.toSet());
    // Do not defer if user code needs checked values, or if a key is not of this class.
    Args rest = Deferral.without(schema);
    this.defers =
        hasPlan
            && Stream.of(CodeOptions.CHECK, CodeOptions.TRANSFORM, KeyRules.OPTION)
                .noneMatch(option -> rest.has(option))
            && derived.stream()
                .allMatch(
                    key -> model.wrapsRoot() || model.isWrapper() || model.property(key) != null);
    this.predictsAll =
        hasPlan
            && !model.reaches(
                each ->
                    each.kind() == ClassModel.Kind.VARIANTS
                        ? !each.hasTaggedVariants()
                        : each.kind() == ClassModel.Kind.OTHER
                            && !ClassAnnotations.within(each.rawType()).isEmpty());
    if (!hasPlan) {
      plans.provider().prepare(model.rawType());
      return;
    }
    List<String> mistakes;
    try {
      mistakes = plans.prepare(model, site.groups());
    } catch (SchemaException wrong) {
      mistakes = wrong.mistakes().stream().map(SchemaException.Mistake::message).toList();
    }
    if (!mistakes.isEmpty()) {
      throw new IllegalArgumentException("cannot be honoured: " + String.join("; ", mistakes));
    }
  }

  @Override
  public Object intercept(Object given, Args args, Scope scope, Chain chain) {
    Object input;
    try {
      input = hasPlan ? spellings.inKnownCase(given) : given;
    } catch (MappingException twice) {
      return twice.failure();
    }
    var run = new Run(input, args, scope, chain);
    return Pending.then(
        Pending.then(run.read(input), run::judge),
        outcome ->
            hasPlan && outcome instanceof Failure failure
                ? failure.map(fault -> fault.movedTo(spellings.asSent(fault.keys(), given)))
                : outcome);
  }

  /** Violations come in the order of the keys, whichever stage has found them. */
  private int turnOf(Fault fault) {
    int slot = fault.path() == null ? -1 : keys.slot(fault.path().key());
    return slot < 0 ? keys.size() : slot;
  }

  /** The validation of one value. */
  private final class Run {
    private final Object input;
    private final Args args;
    private final Scope scope;
    private final Chain chain;
    private final FaultPlaces faulty = new FaultPlaces();
    private final List<Failure> failures = new ArrayList<>();

    Run(Object input, Args args, Scope scope, Chain chain) {
      this.input = input;
      this.args = args;
      this.scope = scope;
      this.chain = chain;
    }

    /** Runs the schema without the checks that are deferred to the object. */
    Object read(Object value) {
      return chain.proceed(
          value, defers ? Deferral.without(args) : args, scope.with(Scope.BOUND_LATER, defers));
    }

    Object judge(Object outcome) {
      if (outcome instanceof Nothing
          || (outcome instanceof Failure failure && failure.isUndecided())) {
        return outcome;
      } else if (outcome instanceof Failure failure) {
        add(failure);
      }
      Object repaired = PartialValues.withInput(input, outcome);
      Object value = scope.state().hasTyped() ? Views.shown(repaired) : repaired;
      Object bean;
      try {
        bean = bind(value);
      } catch (MappingException mismatch) {
        return withoutObject(outcome, mismatch);
      }
      return judge(outcome, value, bean, true);
    }

    private @Nullable Object bind(Object value) {
      try {
        return binder.bind(value);
      } catch (MappingException mismatch) {
        // The input was already an object of this class, which the mapper may be unable to build.
        Object source = BeanMap.sourceOf(input);
        if (source != input && binder.model().rawType().isInstance(source)) {
          return source;
        }
        throw mismatch;
      }
    }

    /** Binds and validates without the invalid parts, or else runs all checks on the JSON. */
    private Object withoutObject(Object outcome, MappingException mismatch) {
      if (hasPlan && outcome instanceof Failure failure && failure.remains() != null) {
        Object value = Views.shown(PartialValues.withoutFaults(failure));
        try {
          return judge(outcome, value, binder.bind(value), false);
        } catch (MappingException | CouldNotCheckException incomplete) {
          // The class may need the parts that were removed, so fall back on the JSON.
        }
      }
      return Pending.then(
          defers
              ? chain.proceed(input, args, scope.with(Scope.BOUND_LATER, false).tentative())
              : outcome,
          predicted -> {
            // A patch may be too incomplete to bind. The checks on its JSON then decide.
            boolean stands =
                predicted instanceof Failure || (predictsAll && scope.is(Scope.PARTIAL));
            return stands ? predicted : mismatch.failure();
          });
    }

    private Object judge(Object outcome, Object value, @Nullable Object bean, boolean isWhole) {
      if (bean == null) {
        return outcome;
      }
      var walk = new ObjectWalk(plans, scope, faulty, hasPlan);
      try {
        walk.run(
            bean,
            InputPlace.root(value, binder.model()),
            site,
            defers ? Own.DEFERRED : Own.ON_JSON,
            replacedKeys);
      } catch (LimitException exceeded) {
        return Failure.of(exceeded);
      } catch (SchemaException | IllegalArgumentException unusable) {
        throw new CouldNotCheckException(
            "a class in " + binder.model().rawType().getSimpleName(),
            "cannot be judged: " + unusable.getMessage(),
            unusable);
      }
      walk.failures.values().forEach(faulty::add);
      List<Failure> provided = new ArrayList<>();
      if (walk.needsProvider || !hasPlan) {
        for (ObjectWalk.Start start : walk.starts) {
          provided(start, walk).stream()
              .filter(
                  each ->
                      isNew(each.faults().get(0))
                          && (isWhole || wasSent(each.faults().get(0), value)))
              .forEach(provided::add);
        }
        provided.forEach(faulty::add);
      }
      return Pending.then(
          Pending.then(
              new LateChecks(walk, faulty, scope, binder.model().rawType().getSimpleName()).ask(),
              asked -> walk.changes.isEmpty() ? outcome : read(changed(walk.changes))),
          again -> {
            failures.addAll(walk.failures.values());

            if (again != outcome && again instanceof Failure failure) {
              add(failure.only(this::isNew));
            }
            return verdict(outcome, bean, provided);
          });
    }

    private List<Failure> provided(ObjectWalk.Start start, ObjectWalk walk) {
      try {
        return plans.provider().violations(start.bean(), start.groups(), walk);
      } catch (CouldNotCheckException thrown) {
        // A validator may throw because it relies on a constraint that has already failed.
        if (faulty.isEmpty()) {
          throw thrown;
        }
        return List.of();
      }
    }

    private Object verdict(Object outcome, Object bean, List<Failure> provided) {
      failures.removeIf(failure -> failure.faults().isEmpty() && failure != outcome);
      List<Failure> all = new ArrayList<>(provided);
      if (!failures.isEmpty()) {
        Failure own = Failure.all(failures);
        all.add(
            0,
            hasPlan
                ? own.distinct().sorted(Comparator.comparingInt(ObjectJudge.this::turnOf))
                : own);
      } else if (provided.isEmpty()) {
        scope.state().keepBound(outcome, binder.model().declaredType(), bean);
        return outcome;
      }
      return Failure.all(all);
    }

    private void add(Failure failure) {
      failures.add(failure);
      faulty.add(failure);
    }

    private boolean isNew(Fault fault) {
      return !faulty.has(fault.keys());
    }

    /** Whether a fault is on a value that was bound. Others may be due to the removed parts. */
    private static boolean wasSent(Fault fault, Object value) {
      return !fault.isHere() && Nothing.descendant(value, fault.keys()) != Nothing.MISSING;
    }

    /** Returns a copy of the input with the values that the class has changed while binding. */
    private Object changed(List<ObjectWalk.Change> changes) {
      Object copy = Copies.of(input);
      changes.forEach(
          change ->
              PartialValues.put(
                  copy, spellings.asSent(change.place().path(), input), change.value()));
      return copy;
    }
  }
}
