package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Check;
import dev.sluice.Limits;
import dev.sluice.Result;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassModel.Kind;
import dev.sluice.internal.bind.ClassModels;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.bind.PropertyModel.Effect;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.Prototypes.Held;
import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.internal.types.scalar.DatetimeType;
import java.lang.annotation.Annotation;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.util.NameTransformer;

/**
 * Walks the model of a class beside its annotations, and drafts a schema for each place.
 *
 * <p>A draft starts from the Java type. Sluice's annotations come next, then the constraints, and
 * last whether the value may be missing or null. What no option can say goes to the {@link
 * ClassFindings}.
 */
final class Derivation {
  final ClassFindings findings = new ClassFindings();
  final ClassDefinitions definitions = new ClassDefinitions();
  private final ClassSettings settings;

  /**
   * Whether the schema is for an object that exists already, and so has nothing but its
   * constraints.
   */
  private final boolean ofObject;

  Derivation(ClassSettings settings) {
    this(settings, false);
  }

  private Derivation(ClassSettings settings, boolean ofObject) {
    this.settings = settings;
    this.ofObject = ofObject;
  }

  /**
   * Drafts the schema of a value that is there. {@code cascades} is whether a {@code Valid} further
   * out leads into it.
   */
  SchemaDraft value(ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    boolean leadsIn = cascades || place.cascades();
    if (model.kind() == Kind.OPTIONAL) {
      return optional(model, place, site, leadsIn);
    }
    Annotated own = model.kind() == Kind.LIST ? place.without(OwnAnnotations::isLookup) : place;
    Map<String, Object> written = written(own, site);
    SchemaDraft draft =
        written.containsKey("type") && !isTypeOf(model, written, site)
            ? replaced(model, place, site, leadsIn)
            : structure(model, place, site, leadsIn);
    boolean isDerived = !draft.options.isEmpty();
    write(written, draft, site);
    for (Annotation constraint : findings.selected(place, site)) {
      constrain(constraint, model, draft, site, isDerived);
    }
    draft.refusesEmpty = draft.refusesNull;
    return draft;
  }

  /** Whether the type in the options only repeats that of a text, number or boolean. */
  private boolean isTypeOf(ClassModel model, Map<String, Object> written, ClassSite site) {
    if (model.kind() != Kind.SCALAR) {
      return false;
    }
    SchemaDraft leaf = leaf(model, site);
    return !leaf.has(ClassOptions.READ_AS)
        && Objects.equals(written.get("type"), leaf.options.get("type"));
  }

  private SchemaDraft optional(
      ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    Annotated inner =
        place.argument(0).and(place.only(each -> !AnnotationKinds.isConstraint(each)));
    SchemaDraft draft = value(requireNonNull(model.content()), inner, site.content(), cascades);
    draft.refusesNull = false;
    for (Annotation constraint : findings.selected(place, site)) {
      constrain(constraint, model, draft, site, false);
    }
    return draft;
  }

  private SchemaDraft structure(
      ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    if (model.kind() == Kind.LIST || model.kind() == Kind.MAP) {
      return container(model, place, site, cascades);
    }
    place.arguments().forEach(argument -> findings.leaveAll(argument, site));
    ClassSite inside =
        cascades || site.constraints() != Constraints.DERIVED
            ? site.converted(place)
            : site.with(Constraints.NOT_REACHED);
    if (model.kind() == Kind.BEAN) {
      return definitions.of(model, inside, () -> bean(model, inside));
    } else if (model.kind() == Kind.VARIANTS) {
      return definitions.of(model, inside, () -> variants(model, inside));
    } else if (model.isAbstract()) {
      findings.mistake(
          site,
          "the mapper cannot tell which class a "
              + model.rawType().getSimpleName()
              + " is; give it @JsonTypeInfo");
    }
    unseen(model, inside, true);
    return leaf(model, site);
  }

  private SchemaDraft leaf(ClassModel model, ClassSite site) {
    return LeafSchemas.of(
        model,
        ofObject ? null : requireNonNullElse(site.property(), ClassNames.of(model)),
        settings);
  }

  /** Starts from nothing, for a type that the user names. */
  private SchemaDraft replaced(
      ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    place.arguments().forEach(argument -> findings.leaveAll(argument, site));
    if (cascades) {
      unseen(model, site, false);
    }
    return new SchemaDraft(Map.of());
  }

  /** Deals with the annotations inside a class whose members have no schemas. */
  private void unseen(ClassModel model, ClassSite site, boolean refusesOwn) {
    Stream.concat(
            Stream.of(model.rawType()),
            model.type().getBindings().getTypeParameters().stream().map(JavaType::getRawClass))
        .flatMap(type -> ClassAnnotations.within(type).stream())
        .filter(
            each ->
                AnnotationKinds.isOwn(each)
                    ? refusesOwn
                    : site.constraints() == Constraints.DERIVED)
        .forEach(each -> findings.leave(each, site));
  }

  private SchemaDraft container(
      ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    boolean isMap = model.kind() == Kind.MAP;
    // The arguments of a container class of the user's may stand for anything.
    boolean isStandard = Bean.isPlatform(model.rawType());
    if (!isStandard) {
      place.arguments().forEach(argument -> findings.leaveAll(argument, site));
    }
    Annotated onEntry =
        (isStandard ? place.argument(isMap ? 1 : 0) : Annotated.NONE)
            .and(
                place.only(
                    each ->
                        (!isMap && OwnAnnotations.isLookup(each))
                            || AnnotationKinds.is(each, AnnotationKinds.CONVERT_GROUP)));
    ClassModel content = requireNonNull(model.content());
    SchemaDraft entry = value(content, onEntry, site.content(), cascades);
    boolean takesNull = !content.rawType().isPrimitive() && !entry.refusesEmpty;
    entry.admitting(takesNull, takesNull);
    if (!isMap) {
      SchemaDraft list = new SchemaDraft(ArrayType.TYPE);
      return (model.takesSingleValue() ? list.with(ArrayType.TO_ARRAY) : list)
          .with(ArrayType.ENTRIES, entry.data());
    }
    return new SchemaDraft(ObjectType.TYPE)
        .with(
            ObjectType.KEY_SCHEMA,
            keys(model, isStandard ? place.argument(0) : Annotated.NONE, site))
        .with(ObjectType.ENTRIES, entry.data());
  }

  /** Returns the schema of a map's keys, which is empty if any will do. */
  private Map<String, Object> keys(ClassModel map, Annotated place, ClassSite site) {
    JavaType type = map.type().getKeyType();
    boolean isPlain =
        type.isEnumType()
            || type.isTypeOrSubTypeOf(Number.class)
            || (type.hasRawClass(String.class) && place.all().findAny().isPresent());
    if (!isPlain || type.getValueHandler() != null) {
      findings.leaveAll(place, site);
      return Map.of();
    }
    SchemaDraft key =
        value(
            ClassModels.of(type, settings.mapping()),
            place,
            new ClassSite(site.label(), null, site.constraints(), site.groups()),
            false);
    // Every key is a text.
    return key.with(CommonOptions.STRICT, false).data();
  }

  private SchemaDraft variants(ClassModel model, ClassSite site) {
    SchemaDraft tagged =
        ofObject
            ? null
            : VariantSchemas.of(model, settings.mapping(), variant -> bean(variant, site));
    if (tagged != null) {
      return tagged;
    }
    Stream.concat(Stream.of(model), model.variants().values().stream())
        .forEach(each -> unseen(each, site, true));
    if (site.constraints() == Constraints.DERIVED && model.variants().isEmpty()) {
      findings.forProvider.add(
          site.label() + ": @Valid leads to classes that are not known in advance");
    }
    return new SchemaDraft(AnyType.TYPE);
  }

  private SchemaDraft bean(ClassModel model, ClassSite outer) {
    var members = new BeanMembers();
    addMembers(model, outer, NameTransformer.NOP, members);
    SchemaDraft draft = members.object(model);
    write(
        written(ClassAnnotations.of(model.rawType()).onClass(), outer.at(model, "")),
        draft,
        outer.at(model, ""));
    return draft;
  }

  private void addMembers(
      ClassModel model, ClassSite outer, NameTransformer renaming, BeanMembers members) {
    ClassAnnotations declared = ClassAnnotations.of(model.rawType());
    ClassSite site = outer;
    if (outer.constraints() == Constraints.DERIVED
        && (outer.hasSequence() || declared.redefinesDefaultGroup())) {
      findings.forProvider.add(
          model.rawType().getSimpleName() + ": a sequence of groups has no option in Sluice");
      site = outer.with(Constraints.PROVIDED);
    }
    Set<Annotation> outerParameters = Set.copyOf(findings.onParameters);
    Prototypes prototypes = ofObject ? null : new Prototypes(model);
    Map<String, Annotated> rest = new TreeMap<>(declared.properties());
    rest.keySet().removeAll(model.hiddenProperties());
    for (PropertyModel property : model.properties()) {
      Annotated place = declared.on(property);
      Set<Annotation> onMembers =
          requireNonNullElse(rest.remove(property.javaName()), Annotated.NONE)
              .all()
              .collect(Collectors.toSet());
      place.all().filter(each -> !onMembers.contains(each)).forEach(findings.onParameters::add);
      NameTransformer unwrapping = property.unwrapping();
      if (unwrapping == null || ofObject) {
        members.add(
            property,
            renaming,
            member(model, property, place, site.at(model, property), prototypes));
      } else {
        // An unwrapped object is never null.
        findings.leaveAll(
            place.without(
                each ->
                    each.annotationType().getSimpleName().matches("NotNull|Valid|ConvertGroup")),
            site.at(model, property));
        findings.leaveAll(
            ClassAnnotations.of(property.value().rawType()).onClass().only(AnnotationKinds::isOwn),
            site.at(model, property));
        addMembers(
            property.value(),
            place.cascades() ? site.converted(place) : site.with(Constraints.NOT_REACHED),
            NameTransformer.chainedTransformer(renaming, unwrapping),
            members);
      }
      findings.onParameters.retainAll(outerParameters);
    }
    for (Map.Entry<String, Annotated> unbound : rest.entrySet()) {
      findings.leaveAll(unbound.getValue(), site.at(model, "." + unbound.getKey()));
    }
    findings.leaveAll(declared.onClass().without(AnnotationKinds::isOwn), site.at(model, ""));
  }

  /**
   * Drafts a key, and sees to it that no constraint relies on a value which the object will not
   * hold.
   */
  SchemaDraft member(
      ClassModel owner,
      PropertyModel property,
      Annotated place,
      ClassSite site,
      @Nullable Prototypes prototypes) {
    ClassAnnotations declared = ClassAnnotations.of(owner.rawType());
    boolean isDerived = site.constraints() == Constraints.DERIVED && !ofObject;
    if (property.effect() == Effect.UNKNOWN) {
      List<Annotation> others =
          declared.properties().values().stream().flatMap(Annotated::all).toList();
      if (isDerived && others.stream().anyMatch(each -> !AnnotationKinds.isOwn(each))) {
        findings.forProvider.add(site.label() + ": this key may set any property");
      }
      if (others.stream().anyMatch(each -> OwnAnnotations.isLookup(each) || each instanceof Check)
          && place.all().noneMatch(AnnotationKinds::isOwn)) {
        findings.warnings.add(
            site.label()
                + ": this key is refused, since it may set a property past its lookup or rule; give it an annotation of Sluice's to admit it");
        return new SchemaDraft(AnyType.TYPE)
            .with(PresenceOptions.FORBIDDEN)
            .with(PresenceOptions.NULLABLE, false);
      }
    } else if (isDerived
        && (property.effect() == Effect.ALTERED || declared.isConverted(property))
        && place.all().anyMatch(each -> !AnnotationKinds.isOwn(each))) {
      findings.forProvider.add(
          site.label() + ": its constraints are about a value that is made of the one sent");
      return property(property, place, site.with(Constraints.PROVIDED), prototypes);
    }
    SchemaDraft draft = property(property, place, site, prototypes);
    boolean mayBeSetElsewhere =
        isDerived
            && draft.refusesNull
            && !property.isArgument()
            && property.member().getDeclaringClass().isAssignableFrom(owner.rawType())
            && owner.properties().stream().anyMatch(other -> other.effect() == Effect.UNKNOWN);
    return mayBeSetElsewhere ? draft.admitting(true, false) : draft;
  }

  private SchemaDraft property(
      PropertyModel property, Annotated place, ClassSite site, @Nullable Prototypes prototypes) {
    SchemaDraft draft = value(property.value(), place, site, false);
    boolean isScalar =
        property.value().kind() == Kind.OPTIONAL
            || property.value().kind() == Kind.SCALAR
            || property.value().kind() == Kind.OTHER;
    if (settings.fromText()
        && !ofObject
        && isScalar
        && property.value().unwrapped().rawType() != String.class) {
      // A field of a form that is left blank.
      draft.with(PresenceOptions.STRIP_EMPTY);
    }
    if (prototypes == null) {
      return draft.admitting(
          !draft.refusesNull && !draft.refusesEmpty, !draft.refusesNull && !draft.refusesEmpty);
    }
    boolean isConstrained =
        site.constraints() == Constraints.DERIVED
            && place.all().anyMatch(each -> !AnnotationKinds.isOwn(each));
    Predicate<Held> passes =
        held -> {
          if (held instanceof Held.Unknown && isConstrained) {
            findings.forProvider.add(
                site.label() + ": the value that it has without a key is not known");
          }
          if (!(held instanceof Held.Value known)) {
            return held instanceof Held.Unknown;
          }
          Object value = Plain.of(known.value(), Limits.defaults());
          if (value == null) {
            return known.value() == null ? !draft.refusesNull : !draft.refusesEmpty;
          }
          return !isConstrained || holds(value, property, place, site);
        };
    return draft.admitting(
        passes.test(prototypes.ifMissing(property)), passes.test(prototypes.ifNull(property)));
  }

  /** Whether the value that a class gives a property passes its constraints. */
  private boolean holds(Object value, PropertyModel property, Annotated place, ClassSite site) {
    var inner = new Derivation(settings, true);
    Map<String, Object> data =
        inner.definitions.around(inner.value(property.value(), place, site, false));
    try {
      Schema schema = new SchemaParser(BuiltInTypes.BY_NAME, Limits.defaults()).data(data);
      Object outcome =
          SchemaCompiler.compile(
                  schema, Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE))
              .check(value, Map.of());
      return outcome instanceof Result result ? result.isValid() : outcome instanceof Pending;
    } catch (SchemaException contradiction) {
      // The whole schema has the same mistake, and tells its place.
      return false;
    }
  }

  private Map<String, Object> written(Annotated place, ClassSite site) {
    try {
      return ofObject ? Map.of() : OwnAnnotations.options(place);
    } catch (IllegalArgumentException unreadable) {
      findings.mistake(site, String.valueOf(unreadable.getMessage()));
      return Map.of();
    }
  }

  private void write(Map<String, Object> written, SchemaDraft draft, ClassSite site) {
    try {
      if (draft.has(ClassOptions.READ_AS)) {
        OwnAnnotations.requireNoChange(written.keySet(), draft);
      }
    } catch (IllegalArgumentException undone) {
      findings.mistake(site, String.valueOf(undone.getMessage()));
    }
    written.forEach((name, argument) -> draft.options.merge(name, argument, Derivation::merged));
    draft.written.addAll(written.keySet());
  }

  /** Options that are maps, such as {@code keys} and {@code rename}, add to what is derived. */
  private static Object merged(Object derived, Object written) {
    if (derived instanceof Map<?, ?> first
        && written instanceof Map<?, ?> second
        && !second.containsKey("type")) {
      Map<Object, Object> both = new LinkedHashMap<>(first);
      both.putAll(second);
      return both;
    }
    return written;
  }

  /**
   * {@code seesValue} is whether the draft's type is that of the Java value. If not, it can only
   * refuse null.
   */
  private void constrain(
      Annotation annotation,
      ClassModel model,
      SchemaDraft draft,
      ClassSite site,
      boolean seesValue) {
    List<BeanConstraint> parts = BeanConstraint.partsOf(annotation);
    boolean isCovered =
        parts != null
            && parts.stream()
                .allMatch(
                    part ->
                        (seesValue || part.name().equals("NotNull"))
                            && !settings.messages().hasExpression(part)
                            && StandardConstraints.add(
                                part, settings.messages().of(part), model, draft));
    ZoneId zone = settings.zone();
    if (!isCovered) {
      findings.leave(annotation, site);
    } else if (zone != null
        && !zone.normalized().equals(ZoneOffset.UTC)
        && LeafSchemas.isLocalTime(model)
        && draft.options.containsValue("now")) {
      draft.options.putIfAbsent(DatetimeType.TIMEZONE.name(), zone.getId());
    }
  }
}
