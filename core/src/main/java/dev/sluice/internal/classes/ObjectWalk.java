package dev.sluice.internal.classes;

import static dev.sluice.internal.classes.ObjectValues.areAlike;
import static dev.sluice.internal.classes.ObjectValues.measured;
import static dev.sluice.internal.classes.ObjectValues.plain;
import static java.util.Objects.requireNonNull;

import dev.sluice.Limit;
import dev.sluice.Limits;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.InputPlace;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Nullables;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Fault;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * Traverses a bound object by the plans of its classes, in step with the input it was built from.
 * Constraints are checked at once. Lookups and rules are gathered, to run as a batch.
 */
final class ObjectWalk {
  /** Where Sluice's own annotations at a place are checked. */
  enum Own {
    /** On the object, unless {@code Options} force them to run on the JSON. */
    DEFERRED,
    /** On the JSON, by the schema. */
    ON_JSON,
    /** On the object, since the schema does not describe this place. */
    UNDESCRIBED,
    /** Nowhere, since the value did not come from the client. */
    OFF
  }

  /**
   * Sluice's annotations on one value, to be checked after the walk.
   *
   * @param held the value as the object has it
   * @param turn its position in the order of violations
   * @param round higher than the rounds of all checks inside the value, which must pass first
   */
  record LateCheck(Node node, Object value, Object held, InputPlace place, int turn, int round) {}

  /** A value that differs from the one that the schema has checked under its key. */
  record Change(InputPlace place, @Nullable Object value) {}

  /** An object at which the provider has to start. */
  record Start(Object bean, Set<Class<?>> groups) {}

  private record Visit(InputPlace place, ObjectPlan plan, Set<String> skipped) {}

  /** The state passed down. {@code providerComes} is whether the provider cascades to here. */
  private record Way(Own own, boolean providerComes, int depth) {
    Way with(Own other) {
      return own == Own.OFF ? this : new Way(other, providerComes, depth);
    }
  }

  final NavigableMap<Integer, Failure> failures = new TreeMap<>();
  final IdentityHashMap<Fault, @Nullable Object> rejected = new IdentityHashMap<>(0);
  final List<LateCheck> lateChecks = new ArrayList<>();
  final List<Change> changes = new ArrayList<>();
  final List<Start> starts = new ArrayList<>();
  boolean needsProvider;

  private final @Nullable ObjectPlans plans;
  private final Scope scope;
  private final boolean isPatch;
  private final FaultPlaces faulty;
  private final boolean judges;
  private final IdentityHashMap<Object, Visit> visits = new IdentityHashMap<>(4);
  private final Map<List<?>, IdentityHashMap<Object, Boolean>> seen = new HashMap<>();
  private Set<String> replacedKeys = Set.of();
  private boolean hasSkipped;
  private int turn;
  private int faults;

  /**
   * @param plans null to stay out of the objects inside
   * @param faulty where the schema has found faults already
   * @param judges false to only note the places, for the provider
   */
  ObjectWalk(@Nullable ObjectPlans plans, Scope scope, FaultPlaces faulty, boolean judges) {
    this.plans = plans;
    this.isPatch = scope.is(Scope.PARTIAL);
    // Start a fresh scope: the modes for reading a document do not apply to a bound object.
    this.scope = new Scope(scope.state(), null, 0, 0, Set.of(), null);
    this.faulty = faulty;
    this.judges = judges;
  }

  /** Whether a value passes the constraints of its place, without those of the objects in it. */
  static boolean passes(
      Object value, JavaType type, Annotated place, ClassSite site, Mapping mapping) {
    Settings trusting = Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE);
    Settings settings = trusting.with(trusting.services(), mapping);
    ValuePlan plan =
        new ValuePlan.Maker(settings, new ClassFindings(), Set.of())
            .of(type, place.keeping(each -> !AnnotationKinds.isOwn(each)), site, false);
    var walk = new ObjectWalk(null, Scope.root(settings, Map.of()), new FaultPlaces(), true);
    walk.value(value, plan, InputPlace.root(Nothing.MISSING, null), new Way(Own.OFF, true, 0));
    return walk.failures.isEmpty();
  }

  /**
   * {@code replaced} are the keys of the outermost object whose schemas are not the derived ones.
   */
  void run(Object root, InputPlace place, ClassSite site, Own own, Set<String> replaced) {
    replacedKeys = replaced;
    var plan = new ValuePlan(requireNonNull(place.model()).type(), null, null, null, null, site);
    value(root, plan, place, new Way(own, false, 0));
  }

  /** Traverses a value that no schema has seen. */
  void run(@Nullable Object root, ValuePlan plan, InputPlace place) {
    value(root, plan, place, new Way(Own.UNDESCRIBED, false, 0));
  }

  private void value(@Nullable Object value, ValuePlan plan, InputPlace place, Way outer) {
    if (faults >= scope.maxViolations()) {
      return;
    }
    scope.limits().require(Limit.NESTING, outer.depth / 2);
    var way = new Way(outer.own, outer.providerComes, outer.depth + 1);
    int ownTurn = turn++;
    int asked = lateChecks.size();
    int found = faults;
    boolean isReported = !faulty.isEmpty() && faulty.has(place.path());
    if (judges && !isReported && plan.constraints() != null) {
      Node constraints = plan.constraints();
      if (constraints.check(measured(value, constraints, scope.limits()), scope)
          instanceof Failure failure) {
        report(ownTurn, failure, place, value);
      }
    }
    if (value != null && !Values.isScalar(value)) {
      inside(value, plan, place, way);
    }
    if (value != null && plan.own() != null && faults == found) {
      ask(plan.own(), value, place, way, ownTurn, asked);
    }
  }

  private void inside(Object value, ValuePlan plan, InputPlace place, Way way) {
    Class<?> type = value.getClass();
    ValuePlan inner =
        plan.inner() != null
            ? plan.inner()
            : new ValuePlan(plan.type(), null, null, null, null, plan.site());
    if (value instanceof Optional<?> || Nullables.is(type)) {
      Object content =
          value instanceof Optional<?> optional
              ? Nothing.wrap(optional.orElse(null))
              : Nullables.content(value);
      if (content != Nothing.MISSING) {
        value(Nothing.unwrap(content), inner, place, way);
      }
      return;
    }
    InputPlace opened = place.opened(type);
    Way within = opened.isDescribed() ? way : way.with(Own.UNDESCRIBED);
    if (value instanceof Map<?, ?> map) {
      Iterator<InputPlace> places = opened.entries(map, scope.limits()).iterator();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        InputPlace at = places.next();
        if (plan.keys() != null) {
          value(entry.getKey(), plan.keys(), at, within);
        }
        value(entry.getValue(), inner, at, within);
      }
    } else if (!inner.isIdle() && hasEntries(value, plan)) {
      List<?> entries = ObjectValues.entries(value);
      List<InputPlace> places =
          opened.entries(entries, value instanceof List || type.isArray(), scope.work());
      for (int index = 0; index < entries.size(); index++) {
        value(entries.get(index), inner, places.get(index), within);
      }
    }
    if (plans != null && !type.isArray() && !Bean.isPlatform(type)) {
      object(value, plans, plan.site(), opened, within);
    }
  }

  private static boolean hasEntries(Object value, ValuePlan plan) {
    return value instanceof Collection
        || value.getClass().isArray()
        || (value instanceof Iterable
            && (plan.inner() != null
                || (plan.site().constraints() == Constraints.DERIVED
                    && !Bean.isPlatform(value.getClass()))));
  }

  private void object(Object bean, ObjectPlans all, ClassSite site, InputPlace place, Way outer) {
    ObjectPlan plan =
        all.of(
            bean.getClass(),
            place.model(),
            site,
            place.isDescribed() || outer.own == Own.OFF || !judges);
    // Objects can refer to each other, as by a back reference.
    if (seen.computeIfAbsent(
                List.of(site.constraints(), site.groups()), unused -> new IdentityHashMap<>(4))
            .put(bean, true)
        != null) {
      return;
    }
    var visit = new Visit(place, plan, new HashSet<>(0));
    boolean isOutermost = place.properties() == 0 && !place.isInList();
    visits.putIfAbsent(bean, visit);
    needsProvider |= !plan.findings.leftOver.isEmpty();
    if (!outer.providerComes && site.constraints() != Constraints.NOT_REACHED) {
      starts.add(new Start(bean, site.groups()));
    }
    Own own =
        Views.plain(place.value()) instanceof Map ? outer.own : outer.with(Own.UNDESCRIBED).own;
    if (own == Own.DEFERRED && plan.hasOptions) {
      own = Own.ON_JSON;
    }
    var way = new Way(own, site.constraints() != Constraints.NOT_REACHED, outer.depth);
    int ownTurn = turn++;
    int asked = lateChecks.size();
    int found = faults;
    for (ObjectPlan.Property property : plan.properties) {
      if (!(isOutermost
          && property.model != null
          && replacedKeys.contains(property.model.name()))) {
        property(bean, property, visit, way);
      }
    }
    Node onClass =
        judges && own != Own.OFF ? plan.own(own == Own.ON_JSON && !place.isUnwrapped()) : null;
    if (onClass != null && faults == found) {
      ask(onClass, bean, place, way, ownTurn, asked);
    }
  }

  private void property(Object bean, ObjectPlan.Property property, Visit visit, Way outer) {
    Object value = property.accessor.read(bean);
    if (!isPatch && passesPlainly(value, property)) {
      return;
    }
    String name = property.accessor.property();
    InputPlace place = visit.place.property(name, property.model);
    boolean isUnsent =
        property.isHidden
            || (property.model != null
                && place.value() == Nothing.MISSING
                && Views.plain(visit.place.value()) instanceof Map);
    boolean isUntouched = isUnsent && property.isUntouched(value, scope.limits());
    if (isUntouched && (property.isHidden || (isPatch && !place.isInList()))) {
      hasSkipped |= visit.skipped.add(name);
      return;
    }
    Own own = outer.own;
    if (isUntouched) {
      own = Own.OFF;
    } else if (own != Own.OFF && !property.isDescribed) {
      own = Own.UNDESCRIBED;
    } else if (own == Own.DEFERRED && property.staysOnJson) {
      own = Own.ON_JSON;
    }
    boolean jsonHasPassed =
        property.isDescribed && (own == Own.ON_JSON || own == Own.OFF || !judges);
    ValuePlan plan = property.plan(jsonHasPassed);
    if (own == Own.ON_JSON && property.hasOwnOnJson && !property.isLoaded) {
      if (!ValuePlan.mayHoldObjects(plan.type())) {
        noteChange(value, place);
      } else if (isUnsent) {
        own = Own.UNDESCRIBED;
        plan = property.plan(false);
      }
    }
    if (own == Own.ON_JSON && (property.isLoaded || property.isReplacedInside)) {
      own = property.isLoaded ? Own.OFF : Own.UNDESCRIBED;
    }
    int before = turn;
    value(
        value,
        plan,
        place,
        new Way(own, outer.providerComes && !property.leadsInUnseen, outer.depth));
    if (isUntouched
        && failures.containsKey(before)
        && failures.get(before).faults().stream()
            .noneMatch(fault -> fault.code().equals("required"))) {
      // The client has to send something in the place of an invalid initial value.
      failures.put(before, Failure.REQUIRED.below(place.path()));
    }
  }

  /**
   * Fast path: a valid scalar that has only constraints needs no {@link InputPlace} for its path.
   */
  private boolean passesPlainly(@Nullable Object value, ObjectPlan.Property property) {
    boolean isScalar =
        Values.isScalar(value)
            || value instanceof UUID
            || (value instanceof Temporal && Bean.isPlatform(value.getClass()));
    if (!isScalar || property.isHidden || property.hasOwnOnJson || !property.isDescribed) {
      return false;
    }
    ValuePlan plan = property.plan(true);
    Node constraints = plan.constraints();
    return plan.own() == null
        && (constraints == null
            || !(constraints.check(measured(value, constraints, scope.limits()), scope)
                instanceof Failure));
  }

  private void noteChange(@Nullable Object value, InputPlace place) {
    Object sent = place.value();
    if (!judges
        || (!faulty.isEmpty() && faulty.hasAtOrBelow(place.path()))
        || Objects.equals(value, Nothing.unwrap(sent))) {
      return;
    }
    ClassModel model = requireNonNull(place.model());
    boolean isAsSent =
        sent instanceof Nothing
            ? plain(value, scope.limits()) == null
            : model.reads(sent) && areAlike(model.read(sent), value, scope.limits());
    if (!isAsSent) {
      changes.add(new Change(place, plain(value, scope.limits())));
    }
  }

  private void ask(
      Node node, Object value, InputPlace place, Way way, int ownTurn, int firstInside) {
    if (judges && way.own != Own.OFF && (faulty.isEmpty() || !faulty.hasAtOrBelow(place.path()))) {
      int round = 0;
      for (LateCheck inner : lateChecks.subList(firstInside, lateChecks.size())) {
        round = Math.max(round, inner.round + 1);
      }
      // Give a rule the JSON form of an object, which it can bind to its own argument type.
      ClassModel model = place.model();
      boolean isAsSent =
          way.own != Own.UNDESCRIBED
              && Values.isContainer(Views.plain(place.value()))
              && model != null
              && model.reaches(each -> each.kind() == ClassModel.Kind.BEAN);
      Object checked = isAsSent ? place.value() : Nothing.wrap(plain(value, scope.limits()));
      lateChecks.add(new LateCheck(node, checked, value, place, ownTurn, round));
    }
  }

  /** Notes the faults of a value, and returns them with their whole paths. */
  Failure report(int at, Failure failure, InputPlace place, @Nullable Object held) {
    Failure located = failure.below(place.path());
    failures.merge(at, located, Failure::and);
    faults += located.faults().size();
    located.faults().stream()
        .filter(fault -> fault.keys().equals(place.path()))
        .forEach(fault -> rejected.put(fault, held));
    return located;
  }

  Limits limits() {
    return scope.work();
  }

  /** Returns where an object came from, or null if the walk did not get to it. */
  @Nullable InputPlace placeOf(@Nullable Object bean) {
    Visit visit = visits.get(bean);
    return visit == null ? null : visit.place;
  }

  /** Returns the place of a property of an object that the walk has been to. */
  InputPlace property(Object bean, String name) {
    Visit visit = requireNonNull(visits.get(bean));
    return visit.place.property(name, visit.plan.model(name));
  }

  boolean hasSkipped() {
    return hasSkipped;
  }

  /** Whether a property was left out of a patch or a view, and nothing else has set it. */
  boolean hasSkipped(Object bean, String property) {
    Visit visit = visits.get(bean);
    return visit != null && visit.skipped.contains(property);
  }
}
