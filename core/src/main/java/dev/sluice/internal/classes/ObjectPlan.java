package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limits;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.container.ObjectType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** What is checked on the objects of one class, under one set of groups. Thread-safe. */
final class ObjectPlan {
  private static final String WITHOUT_MEMBER =
      "an annotation on a parameter cannot run here, since no field or getter of that name shows its value; move it to the field";

  /** Mistakes that count only where the derived schema does not describe the object. */
  final Set<String> needsSchema = new LinkedHashSet<>();

  final ClassFindings findings = new ClassFindings();
  final List<Property> properties = new ArrayList<>();

  /** Whether the class has {@code Options}, so Sluice's annotations are checked on the JSON. */
  final boolean hasOptions;

  private final JavaType type;
  private final Settings settings;
  private final @Nullable ClassModel declared;
  private final @Nullable ClassModel actual;
  private final Annotated onDeclared;
  private final Both<Optional<Node>> onClass;

  /** A plan with all of Sluice's annotations, and one without those checked on the JSON. */
  private record Both<T>(Supplier<T> whole, Supplier<T> rest) {
    static <T> Both<T> of(Annotated place, Annotated onJson, Function<Annotated, T> planning) {
      Annotated rest =
          place.keeping(
              each -> !AnnotationKinds.isOwn(each) || onJson.all().noneMatch(each::equals));
      Supplier<T> whole = once(() -> planning.apply(place));
      return new Both<>(whole, rest.equals(place) ? whole : once(() -> planning.apply(rest)));
    }

    T get(boolean jsonHasPassed) {
      return (jsonHasPassed ? rest : whole).get();
    }
  }

  /**
   * @param declared the model that the schema was derived from, or null if there is none
   * @param actual the model of the runtime class, or null if the mapper does not read it as a bean
   */
  ObjectPlan(
      JavaType type,
      @Nullable ClassModel declared,
      @Nullable ClassModel actual,
      ClassSite outer,
      Settings settings) {
    this.type = type;
    this.settings = settings;
    this.declared = declared;
    this.actual = actual;
    Class<?> raw = type.getRawClass();
    ClassAnnotations annotations = ClassAnnotations.of(raw);
    ClassSite site = findings.within(raw, outer, settings.mapping());
    this.onDeclared =
        declared == null ? Annotated.NONE : ClassAnnotations.of(declared.rawType()).onClass();
    this.hasOptions = onDeclared.hasOptions();
    this.onClass =
        Both.of(
            annotations.onClass(),
            onDeclared,
            place ->
                Optional.ofNullable(
                    new ValuePlan.Maker(settings, findings, Set.of())
                        .own(type, place, site.at(raw, ""))));
    findings.leaveAll(annotations.onClass().without(AnnotationKinds::isOwn), site.at(raw, ""));
    for (Accessor accessor : annotations.accessors()) {
      add(accessor, annotations, site.at(raw, "." + accessor.property()));
    }
    findParametersWithoutMember(annotations, site.at(raw, ""));
    List<PropertyModel> order =
        declared != null ? declared.properties() : actual != null ? actual.properties() : List.of();
    properties.sort(
        Comparator.comparingInt(
            each ->
                each.model != null && order.contains(each.model)
                    ? order.indexOf(each.model)
                    : order.size()));
  }

  /** Reports annotated parameters whose value no field or getter of the same name exposes. */
  private void findParametersWithoutMember(ClassAnnotations annotations, ClassSite site) {
    Set<Annotation> unclaimed = new HashSet<>(annotations.ownOnParameters());
    annotations.properties().values().forEach(place -> place.all().forEach(unclaimed::remove));
    for (ClassModel model : Stream.of(declared, actual).filter(Objects::nonNull).toList()) {
      for (PropertyModel property : model.properties()) {
        Annotated place = annotations.on(property);
        place.all().forEach(unclaimed::remove);
        if (annotations.accessor(property.javaName()) == null
            && ((site.constraints() == Constraints.IGNORED
                    ? place.hasOwn()
                    : place.all().findAny().isPresent())
                || ClassAnnotations.within(property.value().rawType()).stream()
                    .anyMatch(AnnotationKinds::isOwn))) {
          String mistake = site.label() + "." + property.javaName() + ": " + WITHOUT_MEMBER;
          (model == declared
                      || (declared != null && declared.byJavaName(property.javaName()) != null)
                  ? needsSchema
                  : findings.mistakes)
              .add(mistake);
        }
      }
    }
    unclaimed.forEach(
        own -> findings.mistake(site, AnnotationKinds.label(own) + ": " + WITHOUT_MEMBER));
  }

  /** Returns Sluice's annotations on the class as a schema, or null. */
  @Nullable Node own(boolean jsonHasPassed) {
    return onClass.get(jsonHasPassed).orElse(null);
  }

  /** Returns what the mapper knows of a property, or null. */
  @Nullable PropertyModel model(String javaName) {
    PropertyModel known = declared == null ? null : declared.byJavaName(javaName);
    return known != null || actual == null ? known : actual.byJavaName(javaName);
  }

  private void add(Accessor given, ClassAnnotations annotations, ClassSite site) {
    String name = given.property();
    PropertyModel model = model(name);
    boolean isFirst = given.equals(annotations.accessor(name));
    Set<Annotation> unseen = new HashSet<>();
    Accessor accessor = given;
    if (!given.isSeenByProvider() && !isFirst) {
      // The compiler repeats the annotations of a record's component on its accessor.
      Annotated onField = requireNonNull(annotations.accessor(name)).annotations();
      accessor =
          new Accessor(
              name,
              given.member(),
              given.annotations().keeping(each -> onField.all().noneMatch(each::equals)));
    } else if (isFirst && model != null) {
      Set<Annotation> onMembers =
          annotations
              .properties()
              .getOrDefault(name, Annotated.NONE)
              .all()
              .collect(Collectors.toSet());
      Annotated onParameter = annotations.on(model).keeping(each -> !onMembers.contains(each));
      onParameter.all().forEach(unseen::add);
      accessor = given.and(onParameter);
    }
    if (!given.isSeenByProvider()) {
      accessor.annotations().all().forEach(unseen::add);
    }
    // Sluice's annotations need no @Valid, so the walk goes wherever they can be.
    boolean leadsOn =
        isFirst
            && (model != null
                || ClassAnnotations.within(given.genericType()).stream()
                    .anyMatch(AnnotationKinds::isOwn))
            && (model != null || given.member() instanceof Field);
    if ((accessor.isAnnotated() || leadsOn || model != null) && !accessor.open()) {
      if (accessor.isAnnotated()) {
        findings.mistake(site, "it cannot be read; open its package to Sluice");
      }
    } else if (accessor.isAnnotated() || leadsOn) {
      properties.add(new Property(accessor, model, site, unseen));
    }
  }

  private static <T> Supplier<T> once(Supplier<T> work) {
    var known = new AtomicReference<T>();
    return () -> {
      T value = known.get();
      if (value == null) {
        value = work.get();
        known.set(value);
      }
      return value;
    };
  }

  /** A field or getter with something to check in or below it. */
  final class Property {
    final Accessor accessor;
    final @Nullable PropertyModel model;

    /** Whether the active {@code JsonView} hides it, so that no key should set it. */
    final boolean isHidden;

    /** Whether the schema has a key for it. */
    final boolean isDescribed;

    /** Whether {@code Options} or {@code LoadFrom} keep Sluice's annotations on the JSON. */
    final boolean staysOnJson;

    /** Whether its input is checked by Sluice's annotations or by the options of its class. */
    final boolean hasOwnOnJson;

    /** Whether a {@code type} in its options replaces the derived schema, at any depth. */
    final boolean isReplacedInside;

    /** Whether it holds a row that a lookup has loaded, and not what was sent. */
    final boolean isLoaded;

    /** Whether it has a {@code Valid} that the provider does not see, as on a parameter. */
    final boolean leadsInUnseen;

    private final Both<ValuePlan> plans;
    private final Supplier<InitialValues.Held> blank;

    private Property(
        Accessor accessor, @Nullable PropertyModel model, ClassSite at, Set<Annotation> unseen) {
      this.accessor = accessor;
      this.model = model;
      ClassModel owner =
          declared != null && (model == null || declared.properties().contains(model))
              ? declared
              : actual;
      this.isHidden =
          model == null && owner != null && owner.hiddenProperties().contains(accessor.property());
      boolean isDeclared =
          declared != null && model != null && owner == declared && model.unwrapping() == null;
      ClassAnnotations known =
          ClassAnnotations.of(declared == null ? Object.class : declared.rawType());
      Annotated onJson = isDeclared ? known.on(requireNonNull(model)) : Annotated.NONE;
      Map<String, Object> written = findings.options(onJson, at);
      this.isDescribed =
          isDeclared
              && !(findings
                          .options(onDeclared, at.at(type.getRawClass(), ""))
                          .get(ObjectType.KEYS.name())
                      instanceof Map<?, ?> keys
                  && OwnAnnotations.nameType(keys.get(requireNonNull(model).name())));
      this.staysOnJson =
          isDeclared && Derivation.timingOf(requireNonNull(model), known) != Timing.OBJECT;
      this.hasOwnOnJson = onJson.hasOwn() || hasOptions;
      this.isLoaded = onJson.all().anyMatch(OwnAnnotations::loads);
      this.isReplacedInside = OwnAnnotations.nameType(written);
      this.leadsInUnseen =
          unseen.stream().anyMatch(each -> AnnotationKinds.is(each, AnnotationKinds.VALID));
      // A member that no key sets is usually a cross-field rule. Leave it to the provider, which
      // has the right message.
      boolean isProviders =
          model == null
              && !isHidden
              && unseen.isEmpty()
              && accessor.annotations().hasJakartas()
              && at.constraints() == Constraints.DERIVED
              && Providers.lack(settings.mapping()) == null;
      ClassSite site = isProviders ? at.with(Constraints.PROVIDED) : at;
      if (isProviders) {
        findings.leave(at, "no key sets it");
      }
      JavaType host =
          requireNonNullElse(type.findSuperType(accessor.member().getDeclaringClass()), type);
      JavaType held =
          settings
              .mapping()
              .mapper()
              .getTypeFactory()
              .resolveMemberType(accessor.genericType(), host.getBindings());
      var maker = new ValuePlan.Maker(settings, findings, unseen);
      // If the options replace the type, the nested annotations were not checked on the JSON.
      Annotated passed =
          isReplacedInside
              ? onJson.only(each -> !held.isCollectionLikeType() || !OwnAnnotations.isLookup(each))
              : onJson;
      this.plans =
          Both.of(accessor.annotations(), passed, place -> maker.of(held, place, site, false));
      this.blank = once(() -> blank(owner));
    }

    /** Returns the plan of its value, without the checks that have already run on the JSON. */
    ValuePlan plan(boolean jsonHasPassed) {
      return plans.get(jsonHasPassed);
    }

    /** Whether it still has its initial value, which shows that no other key has set it. */
    boolean isUntouched(@Nullable Object value, Limits limits) {
      if (blank.get() instanceof InitialValues.Held.Value initial) {
        return ObjectValues.areAlike(initial.value(), value, limits);
      }
      Class<?> raw = accessor.rawType();
      return value == null
          || (raw.isPrimitive()
              ? value.equals(InitialValues.zeroOf(raw))
              : Values.isEmpty(ObjectValues.plain(value, limits)));
    }

    private InitialValues.Held blank(@Nullable ClassModel owner) {
      Object sample = owner == null ? null : new InitialValues(owner).without(model);
      try {
        return accessor.member().getDeclaringClass().isInstance(sample)
            ? new InitialValues.Held.Value(accessor.read(requireNonNull(sample)))
            : new InitialValues.Held.Unknown();
      } catch (CouldNotCheckException ofTheGetter) {
        return new InitialValues.Held.Unknown();
      }
    }
  }
}
