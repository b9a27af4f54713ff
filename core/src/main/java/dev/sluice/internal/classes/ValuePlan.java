package dev.sluice.internal.classes;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.Nullables;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.BuiltInTypes;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.scalar.AnyType;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.ResolvedRecursiveType;

/**
 * What is checked at one place of an object: a property, or its entries, keys or content.
 *
 * @param constraints Jakarta's constraints as a schema, or null if there are none
 * @param own Sluice's annotations as a schema, or null
 * @param inner the plan for the entries or the content, or null if they have no annotations
 * @param site the site of the members of an object at this place
 */
record ValuePlan(
    JavaType type,
    @Nullable Node constraints,
    @Nullable Node own,
    @Nullable ValuePlan inner,
    @Nullable ValuePlan keys,
    ClassSite site) {

  /** Makes plans, and records in the findings what a plan cannot check. */
  record Maker(Settings settings, ClassFindings findings, Set<Annotation> unseenByProvider) {

    ValuePlan of(JavaType type, Annotated place, ClassSite site, boolean cascades) {
      Class<?> raw = type.getRawClass();
      boolean leadsIn = cascades || place.cascades();
      ClassSite inside = site.inside(place, leadsIn);
      if (raw == Optional.class || Nullables.is(raw)) {
        return new ValuePlan(
            type,
            raw == Optional.class ? constraints(type, place, site) : null,
            null,
            of(type.containedTypeOrUnknown(0), place.ofContent(raw), site, leadsIn),
            null,
            inside);
      }
      boolean isMap = Map.class.isAssignableFrom(raw);
      boolean isList = raw.isArray() || Iterable.class.isAssignableFrom(raw);
      Annotated known = place;
      if (!(isMap || isList) || !(raw.isArray() || Bean.isPlatform(raw))) {
        // Only for a JDK container is it known what the type arguments stand for.
        place.arguments().forEach(argument -> leaveAll(argument, site));
        known = place.only(each -> true);
      }
      boolean hasEntries = type.isContainerType() || (isList && !place.arguments().isEmpty());
      JavaType entry =
          type.isContainerType() ? type.getContentType() : type.containedTypeOrUnknown(0);
      boolean sharesLookups = hasEntries && isList && raw != byte[].class;
      return new ValuePlan(
          type,
          constraints(type, place, site),
          own(type, sharesLookups ? place.without(OwnAnnotations::isLookup) : place, site),
          hasEntries && !(entry instanceof ResolvedRecursiveType)
              ? of(entry, known.ofEntries(isMap ? 1 : 0, sharesLookups), site, leadsIn)
              : null,
          type.isMapLikeType() && isMap
              ? of(type.getKeyType(), known.argument(0), site, false)
              : null,
          inside);
    }

    private void leaveAll(Annotated place, ClassSite site) {
      place.all().filter(AnnotationKinds::isOwn).forEach(own -> findings.refuse(own, site));
      findings.leaveAll(place.keeping(each -> !AnnotationKinds.isOwn(each)), site);
    }

    private @Nullable Node constraints(JavaType type, Annotated place, ClassSite site) {
      if (site.constraints() == Constraints.PROVIDED) {
        findings.leaveAll(place.only(unseenByProvider::contains), site.with(Timing.ONLY_JSON));
      }
      List<Annotation> selected = findings.selected(place, site);
      SchemaDraft draft = draftFor(type, true);
      Map<String, Object> bare = draft.data();
      for (Annotation constraint : selected) {
        if (!StandardConstraints.add(
            constraint, draft, type.getRawClass(), null, true, settings.mapping())) {
          findings.leave(
              constraint,
              unseenByProvider.contains(constraint) ? site.with(Timing.ONLY_JSON) : site);
        }
      }
      if (draft.options.equals(bare)) {
        // No constraint added an option. Use the type any, so that even NaN passes.
        draft.options.clear();
        draft.options.put("type", AnyType.TYPE.name());
        return draft.refusesNull ? compile(draft) : null;
      }
      return compile(draft.admitting(!draft.refusesNull, !draft.refusesNull));
    }

    /** Sluice's annotations at a place, as a schema. */
    @Nullable Node own(JavaType type, Annotated place, ClassSite site) {
      Map<String, Object> written = findings.options(place, site);
      SchemaDraft draft =
          written.containsKey("type") ? new SchemaDraft(Map.of()) : draftFor(type, false);
      draft.options.putAll(written);
      return written.isEmpty() ? null : compile(draft.admitting(true, true));
    }

    private static SchemaDraft draftFor(JavaType type, boolean countsBytes) {
      return type.isArrayType() && (countsBytes || !type.hasRawClass(byte[].class))
          ? new SchemaDraft(ArrayType.TYPE)
          : LeafSchemas.ofValue(type.getRawClass());
    }

    private Node compile(SchemaDraft draft) {
      Schema schema = new SchemaParser(BuiltInTypes.BY_NAME, Limits.defaults()).data(draft.data());
      return SchemaCompiler.compile(schema, settings).root();
    }
  }

  /** Whether there is nothing to check in any value of the type. */
  boolean isIdle() {
    return constraints == null
        && own == null
        && !mayHoldObjects(type)
        && (inner == null || inner.isIdle())
        && (keys == null || keys.isIdle());
  }

  /** Whether a value of a type can be or hold an object of the user's. */
  static boolean mayHoldObjects(JavaType type) {
    Class<?> raw = type.getRawClass();
    if (type instanceof ResolvedRecursiveType) {
      return true;
    } else if (raw.isArray() || (type.isContainerType() && Bean.isPlatform(raw))) {
      return mayHoldObjects(type.getContentType())
          || (type.isMapLikeType() && mayHoldObjects(type.getKeyType()));
    } else if (raw == Optional.class || Nullables.is(raw)) {
      return mayHoldObjects(type.containedTypeOrUnknown(0));
    }
    return raw.isEnum()
        ? !ClassAnnotations.within(raw).isEmpty()
        : !Bean.isPlatform(raw) || raw == Object.class || raw.isInterface() || raw == Record.class;
  }
}
