package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassModel.Kind;
import dev.sluice.internal.bind.ClassModels;
import dev.sluice.internal.bind.ClassNames;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.classes.InitialValues.Held;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.Nullables;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.logic.LogicTypes;
import dev.sluice.internal.types.scalar.AnyType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.util.NameTransformer;

/**
 * Walks the model of a class beside its annotations, and drafts a schema for each place.
 *
 * <p>A draft starts from the Java type. Sluice's annotations come next, then the constraints, and
 * last whether the value may be missing or null. What no option can say goes to the {@link
 * ClassFindings}. For a class that is not plain the checks are only a prediction, and are marked
 * so.
 */
final class Derivation {
  final ClassFindings findings = new ClassFindings();
  final ClassDefinitions definitions = new ClassDefinitions();

  private final ClassSettings settings;

  /** When the annotations inside the classes are checked. */
  private final Timing timing;

  Derivation(ClassSettings settings, Timing timing) {
    this.settings = settings;
    this.timing = timing;
  }

  /**
   * Drafts the schema of a value, without deciding whether it may be absent. {@code cascades} is
   * whether a {@code Valid} on an enclosing container applies to it.
   */
  SchemaDraft value(ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    boolean leadsIn = cascades || place.cascades();
    if (model.kind() == Kind.OPTIONAL) {
      return optional(model, place, site, leadsIn);
    }
    Annotated own = model.kind() == Kind.LIST ? place.without(OwnAnnotations::isLookup) : place;
    Map<String, Object> written = findings.options(own, site);
    boolean isReplaced = written.containsKey("type") && !isTypeOf(model, written, site);
    SchemaDraft draft =
        isReplaced
            ? replaced(model, place, site, leadsIn, written)
            : structure(model, place, site, leadsIn);
    if (own.hasOptions() && draft.is(LogicTypes.REF)) {
      definitions.inlined(draft);
    }
    boolean isLeaf = model.kind() == Kind.SCALAR || model.kind() == Kind.OTHER;
    write(written, draft, site, place.hasJakartas() || !isLeaf || model.isWhole());
    Map<String, Object> before = Map.copyOf(draft.options);
    constrain(model, place, draft, site, !isReplaced);
    if (site.timing() == Timing.OBJECT) {
      draft.options.forEach(
          (name, argument) -> {
            if (written.containsKey(name) || !argument.equals(before.get(name))) {
              draft.deferred.put(name, argument);
            }
          });
    }
    draft.refusesEmpty = draft.refusesNull;
    return draft;
  }

  /** Whether the user's {@code type} option only repeats the derived scalar type. */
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
    SchemaDraft draft =
        value(
            requireNonNull(model.content()),
            place.ofContent(model.rawType()),
            site.content(),
            cascades);
    draft.refusesNull = false;
    if (!Nullables.is(model.rawType())) {
      constrain(model, place, draft, site, false);
    }
    return draft;
  }

  private SchemaDraft structure(
      ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    if (model.kind() == Kind.LIST || model.kind() == Kind.MAP) {
      return container(model, place, site, cascades);
    } else if (model.wrapsRoot()) {
      return VariantSchemas.of(model, inner -> value(inner, Annotated.NONE, site, cascades));
    }
    place.arguments().forEach(argument -> findings.leaveAll(argument, site));
    ClassSite inside = site.inside(place, cascades).with(timing);
    if (model.kind() == Kind.BEAN) {
      return definitions.of(model, inside, () -> bean(model, inside));
    } else if (model.kind() == Kind.VARIANTS && model.hasTaggedVariants()) {
      return definitions.of(
          model, inside, () -> VariantSchemas.of(model, variant -> bean(variant, inside)));
    } else if (model.isAbstract() && model.kind() != Kind.VARIANTS) {
      findings.mistake(
          site,
          "the mapper cannot tell which class a "
              + model.rawType().getSimpleName()
              + " is; give it @JsonTypeInfo");
    }
    Stream.concat(Stream.of(model), model.variants().values().stream())
        .forEach(each -> unseen(each, inside));
    return model.kind() == Kind.VARIANTS ? new SchemaDraft(AnyType.TYPE) : leaf(model, site);
  }

  private SchemaDraft leaf(ClassModel model, ClassSite site) {
    String type =
        model.rawType().isPrimitive() ? model.boxedType().getName() : ClassNames.of(model);
    return LeafSchemas.of(model, requireNonNullElse(site.property(), type), settings);
  }

  /** Returns an empty draft, since the user's {@code type} option replaces the derived schema. */
  private SchemaDraft replaced(
      ClassModel model,
      Annotated place,
      ClassSite site,
      boolean cascades,
      Map<String, Object> written) {
    place.arguments().forEach(argument -> findings.leaveAll(argument, site));
    if (model.kind() == Kind.LIST) {
      findings.leaveAll(place.only(OwnAnnotations::isLookup), site);
    }
    if (cascades || !written.containsKey(LookupOptions.LOAD_FROM.name())) {
      annotationsWithin(model).findAny().ifPresent(any -> findings.leftOver.add(site.label()));
    }
    return new SchemaDraft(Map.of());
  }

  /** Deals with the annotations inside a class whose members have no schemas. */
  private void unseen(ClassModel model, ClassSite site) {
    annotationsWithin(model)
        .filter(each -> AnnotationKinds.isOwn(each) || site.constraints() == Constraints.DERIVED)
        .forEach(each -> findings.leave(each, site));
  }

  private static Stream<Annotation> annotationsWithin(ClassModel model) {
    return Stream.concat(
            Stream.of(
                model.type(), requireNonNullElse(model.type().getContentType(), model.type())),
            model.type().getBindings().getTypeParameters().stream())
        .flatMap(type -> ClassAnnotations.within(type.getRawClass()).stream());
  }

  private SchemaDraft container(
      ClassModel model, Annotated place, ClassSite site, boolean cascades) {
    boolean isMap = model.kind() == Kind.MAP;
    Annotated known = place;
    if (!Bean.isPlatform(model.rawType())) {
      // The type arguments of a custom container class need not be its key and entry types.
      place.arguments().forEach(argument -> findings.leaveAll(argument, site));
      known = place.only(each -> true);
    }
    ClassModel content = requireNonNull(model.content());
    SchemaDraft entry =
        value(content, known.ofEntries(isMap ? 1 : 0, !isMap), site.content(), cascades);
    // The mapper reads a set of enums as an EnumSet, which holds no null.
    boolean readsNull =
        !content.rawType().isPrimitive()
            && (isMap
                || !content.rawType().isEnum()
                || model.reads(Collections.singletonList(null)));
    entry.admitting(readsNull && !entry.refusesEmpty, readsNull && !entry.refusesEmpty);
    if (site.timing() == Timing.OBJECT) {
      entry.deferringAbsence(false, readsNull);
    }
    if (!isMap) {
      SchemaDraft list = new SchemaDraft(ArrayType.TYPE);
      return (model.takesSingleValue() ? list.with(ArrayType.TO_ARRAY) : list)
          .with(ArrayType.ENTRIES, entry.data());
    }
    return new SchemaDraft(ObjectType.TYPE)
        .with(ObjectType.KEY_SCHEMA, keys(model, known.argument(0), site))
        .with(ObjectType.ENTRIES, entry.data());
  }

  /** Returns the schema of a map's keys, which is empty if they are not checked. */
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
            ClassModels.of(type, settings.mapping()), place, site.named(site.label(), null), false);
    // Keys are always strings, so the conversion must be lenient.
    key.options.remove(ClassOptions.CONVERT_AS.name());
    return key.with(CommonOptions.STRICT, false).data();
  }

  private SchemaDraft bean(ClassModel model, ClassSite outer) {
    Annotated onClass = ClassAnnotations.of(model.rawType()).onClass();
    ClassSite site = onClass.hasOptions() ? outer.with(Timing.JSON) : outer;
    var members = new BeanMembers();
    addMembers(model, site, NameTransformer.NOP, members);
    SchemaDraft draft = members.object(model);
    Map<String, Object> written = findings.options(onClass, site.at(model.rawType(), ""));
    write(written, draft, site.at(model.rawType(), ""), true);
    if (site.timing() == Timing.OBJECT) {
      draft.deferred.putAll(written);
    }
    return draft;
  }

  private void addMembers(
      ClassModel model, ClassSite outer, NameTransformer renaming, BeanMembers members) {
    Class<?> type = model.rawType();
    ClassAnnotations declared = ClassAnnotations.of(type);
    ClassSite site = findings.within(type, outer, settings.mapping());
    var prototypes = new InitialValues(model);
    Map<String, Annotated> rest = new TreeMap<>(declared.properties());
    rest.keySet().removeAll(model.hiddenProperties());
    for (PropertyModel property : model.properties()) {
      Annotated place = declared.on(property);
      rest.remove(property.javaName());
      ClassSite at = site.at(model, property).with(timingOf(property, declared));
      if (property.member().getMember() instanceof Method setter
          && !property.isArgument()
          && setter.getParameterCount() == 1) {
        ClassAnnotations.constraintsOn(setter)
            .filter(each -> place.all().noneMatch(each::equals))
            .forEach(each -> findings.refuseOnSetter(each, site.at(type, "." + setter.getName())));
      }
      NameTransformer unwrapping = property.unwrapping();
      if (unwrapping == null) {
        members.add(property, renaming, member(model, property, at, prototypes));
      } else {
        findings.leaveAll(place.only(AnnotationKinds::isOwn), at);
        findings.leaveAll(
            ClassAnnotations.of(property.value().rawType()).onClass().only(AnnotationKinds::isOwn),
            at);
        addMembers(
            property.value(),
            at.inside(place, place.cascades()),
            NameTransformer.chainedTransformer(renaming, unwrapping),
            members);
      }
    }
    rest.forEach((name, place) -> findings.leaveAll(place, site.at(type, "." + name)));
    findings.leaveAll(declared.onClass().without(AnnotationKinds::isOwn), site.at(type, ""));
  }

  /** {@code Options} can clean values and refer to fields, so it forces checks on the JSON. */
  static Timing timingOf(PropertyModel property, ClassAnnotations declared) {
    if (declared.accessor(property.javaName()) == null) {
      return Timing.ONLY_JSON;
    }
    return declared.on(property).hasOptions() || declared.onClass().hasOptions()
        ? Timing.JSON
        : Timing.OBJECT;
  }

  /** Drafts the schema of one property, including whether it may be missing or null. */
  SchemaDraft member(
      ClassModel owner, PropertyModel property, ClassSite at, InitialValues prototypes) {
    ClassAnnotations declared = ClassAnnotations.of(owner.rawType());
    Annotated place = declared.on(property);
    // If the class converts the input, say a string to a list, the constraints apply to the
    // converted value, which the schema never sees.
    ClassSite site =
        declared.isConverted(property)
                && at.constraints() == Constraints.DERIVED
                && place.hasJakartas()
            ? at.with(Constraints.PROVIDED)
            : at;
    ClassModel model = property.value();
    SchemaDraft draft = value(model, place, site, false);
    boolean isScalar =
        model.kind() == Kind.OPTIONAL || model.kind() == Kind.SCALAR || model.kind() == Kind.OTHER;
    if (settings.fromText() && isScalar && model.unwrapped().rawType() != String.class) {
      // A blank form field counts as missing.
      draft.with(PresenceOptions.STRIP_EMPTY);
    }
    Held ifMissing = prototypes.ifMissing(property);
    Held ifNull = prototypes.ifNull(property);
    draft.admitting(
        passes(ifMissing, draft, model, place, site), passes(ifNull, draft, model, place, site));
    return site.timing() == Timing.OBJECT
        ? draft.deferringAbsence(
            !(ifMissing instanceof Held.Refused), !(ifNull instanceof Held.Refused))
        : draft;
  }

  /** Whether the value that a property gets for a missing or null key passes its constraints. */
  private boolean passes(
      Held held, SchemaDraft draft, ClassModel model, Annotated place, ClassSite site) {
    boolean isConstrained = site.constraints() == Constraints.DERIVED && place.hasJakartas();
    if (held instanceof Held.Unknown && isConstrained) {
      findings.leave(site, "the value that it has without a key is not known");
    }
    if (!(held instanceof Held.Value known)) {
      return held instanceof Held.Unknown;
    } else if (known.value() == null) {
      return !draft.refusesNull;
    }
    try {
      return !isConstrained
          || ObjectWalk.passes(
              known.value(), model.declaredType(), place, site, settings.mapping());
    } catch (SchemaException contradiction) {
      // Loading the whole schema reports the same mistake, with its location.
      return false;
    }
  }

  /**
   * Merges the user's options into a draft. {@code isGuarded} is whether they could bypass a
   * constraint or break the binding.
   */
  private void write(
      Map<String, Object> written, SchemaDraft draft, ClassSite site, boolean isGuarded) {
    if (isGuarded && !PlainClasses.keepConstraints(written, draft)) {
      findings.leftOver.add(site.label());
    }
    if (!PlainClasses.onlyCheck(written, draft)) {
      // The options may be there to read what the mapper cannot.
      draft.options.remove(ClassOptions.CONVERT_AS.name());
    }
    try {
      if (draft.has(ClassOptions.READ_AS)) {
        OwnAnnotations.requireNoChange(written.keySet(), draft);
      }
      written.forEach(
          (name, argument) ->
              draft.options.merge(
                  name, argument, (known, more) -> OwnAnnotations.merged(name, known, more)));
    } catch (IllegalArgumentException undone) {
      findings.mistake(site, String.valueOf(undone.getMessage()));
    }
    draft.written.addAll(written.keySet());
  }

  private void constrain(
      ClassModel model, Annotated place, SchemaDraft draft, ClassSite site, boolean seesValue) {
    for (Annotation constraint : findings.selected(place, site)) {
      if (!StandardConstraints.add(
          constraint, draft, model.rawType(), model, seesValue, settings.mapping())) {
        findings.leave(constraint, site);
      }
    }
  }
}
