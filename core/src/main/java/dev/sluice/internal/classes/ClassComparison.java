package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.bind.SchemaPlace;
import dev.sluice.internal.classes.InitialValues.Held;
import dev.sluice.internal.compile.SchemaCompiler;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.model.Origin;
import dev.sluice.internal.run.Container;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Settings;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Deferral;
import dev.sluice.internal.types.common.LookupOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.spi.Option;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where a schema and the class that it is bound to disagree. */
public final class ClassComparison {
  private static final List<String> STRUCTURES = List.of("keys", "ref", "or", "if");

  private final ClassSettings settings;
  private final Scope scope =
      Scope.root(Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE), Map.of());
  private final Set<List<?>> visited = new HashSet<>();
  private final Set<SchemaException.Mistake> warnings = new LinkedHashSet<>();
  private final Outline outline;
  private boolean hasProvider;
  private boolean hasPlan;

  private ClassComparison(Outline outline, ClassSettings settings) {
    this.outline = outline;
    this.settings = settings;
  }

  /**
   * Returns the disagreements, each at its place in the schema.
   *
   * @throws SchemaException if the schema has a mistake, or the mapper cannot read the type
   */
  public static List<SchemaException.Mistake> of(
      Schema schema, Type type, ClassSettings settings, Limits limits) {
    ClassModel model = ClassSchema.model(type, settings);
    return SchemaCompiler.inspect(
        schema,
        Settings.trusting(limits, BuiltInReader.INSTANCE),
        root -> {
          var comparison = new ClassComparison(new Outline(root), settings);
          comparison.compare(SchemaPlace.of(root), model, false);
          return List.copyOf(comparison.warnings);
        });
  }

  private void compare(SchemaPlace schema, ClassModel wrapped, boolean inPatch) {
    ClassModel model = wrapped.unwrapped();
    if (schema.nodes().isEmpty()
        || has(schema, LookupOptions.LOAD_FROM)
        || !visited.add(List.of(schema, model.type(), inPatch))) {
      return;
    }
    hasProvider |= has(schema, ClassOptions.VALIDATED_AS);
    hasPlan |=
        schema.nodes().stream()
            .anyMatch(
                node ->
                    Outline.written(node, ClassOptions.VALIDATED_AS) instanceof Map<?, ?> map
                        && map.containsKey("plan"));
    boolean isPatch =
        inPatch
            || schema.nodes().stream()
                .anyMatch(node -> Boolean.TRUE.equals(node.literals().get(CommonOptions.PARTIAL)));
    ClassModel content = model.content();
    if (content != null) {
      // "999999" stands for any undeclared index or key, to reach the schema of all entries.
      Stream.concat(schema.declared().stream(), Stream.of("999999"))
          .forEach(
              key ->
                  compare(schema.at(key), content, isPatch && model.kind() == ClassModel.Kind.MAP));
    } else if (model.isWrapper()) {
      model.variants().forEach((tag, variant) -> compare(schema.at(tag), variant, isPatch));
    } else if (model.kind() == ClassModel.Kind.BEAN || model.kind() == ClassModel.Kind.VARIANTS) {
      Collection<ClassModel> beans =
          model.kind() == ClassModel.Kind.BEAN ? List.of(model) : model.variants().values();
      schema.declared().forEach(key -> requireProperty(key, schema, model, beans));
      beans.forEach(bean -> compareBean(schema, bean, isPatch));
    }
  }

  private void requireProperty(
      String key, SchemaPlace schema, ClassModel model, Collection<ClassModel> beans) {
    boolean isTag = model.tagging() != null && key.equals(model.tagging().getPropertyName());
    if (!isTag
        && !isRefused(schema.at(key))
        && beans.stream()
            .noneMatch(
                bean -> bean.takesAnyKey() || bean.property(key) != null || bean.isHidden(key))) {
      List<String> names =
          beans.stream().flatMap(bean -> bean.keyed().stream()).map(PropertyModel::name).toList();
      warn(
          schema.at(key),
          model.rawType().getSimpleName()
              + " has no property for the key "
              + Texts.quote(key)
              + ", so its value is lost"
              + Suggestions.hint(key, names));
    }
  }

  private void compareBean(SchemaPlace schema, ClassModel bean, boolean isPatch) {
    ClassAnnotations declared = ClassAnnotations.of(bean.rawType());
    Map<String, Annotated> unbound = new TreeMap<>(declared.properties());
    for (PropertyModel property : bean.keyed()) {
      String label = bean.rawType().getSimpleName() + "." + property.javaName();
      String key = requireNonNullElse(schema.keyOf(property, bean), property.name());
      SchemaPlace member = schema.at(key);
      if (member.nodes().isEmpty() && property.spellings().anyMatch(schema::admits)) {
        warn(schema, "nothing checks the key " + Texts.quote(key) + ", which sets " + label);
      }
      property
          .spellings()
          .filter(
              other ->
                  schema.declared().contains(key)
                      && !schema.declared().contains(other)
                      && schema.admits(other)
                      && !isRenamed(other, schema))
          .forEach(
              other ->
                  warn(
                      member,
                      "the key "
                          + Texts.quote(other)
                          + " also sets "
                          + label
                          + ", and is refused; rename it to "
                          + Texts.quote(key)
                          + " to have it checked"));
      boolean mayBeMissing = isPatch || !schema.admits(key) || passes(schema, key, Nothing.MISSING);
      if (mayBeMissing
          && property.value().rawType().isPrimitive()
          && !hasInitialValue(bean, property)) {
        warn(
            member.nodes().isEmpty() ? schema : member,
            "the key "
                + Texts.quote(key)
                + " can be missing, but "
                + label
                + " is a primitive "
                + property.value().rawType());
      }
      unbound.remove(property.javaName());
      if (declared.on(property).all().findAny().isPresent()
          && !has(member, Deferral.OPTION)
          && !repeats(schema, key, bean, property)) {
        warnOfConstraints(member.nodes().isEmpty() ? schema : member, declared.on(property), label);
      }
      compare(member, property.value(), isPatch);
    }
    unbound.forEach(
        (name, place) ->
            warnOfConstraints(
                schema,
                hasPlan ? Annotated.NONE : place,
                bean.rawType().getSimpleName() + "." + name));
    boolean hasOwnOptions =
        schema.nodes().stream()
            .anyMatch(
                node ->
                    node.schema()
                        .options()
                        .keySet()
                        .containsAll(OwnAnnotations.options(declared.onClass()).keySet()));
    warnOfConstraints(
        schema,
        declared.onClass().without(each -> hasOwnOptions && AnnotationKinds.isOwn(each)),
        bean.rawType().getSimpleName());
  }

  private void warnOfConstraints(SchemaPlace schema, Annotated place, String label) {
    String idle =
        place
            .all()
            .filter(
                each ->
                    AnnotationKinds.isOwn(each)
                        || (AnnotationKinds.isConstraint(each) && !hasProvider))
            .map(AnnotationKinds::label)
            .distinct()
            .collect(Collectors.joining(", "));
    if (!idle.isEmpty()) {
      warn(
          schema,
          idle
              + " on "
              + label
              + " will not run, because this schema is not derived from the class");
    }
  }

  /** Whether a key already has all its derived options, as in an extended or stored schema. */
  private boolean repeats(SchemaPlace schema, String key, ClassModel bean, PropertyModel property) {
    var derivation = new Derivation(settings, ClassSite.Timing.JSON);
    ClassSite site =
        ClassSite.root("", settings.groups()).at(bean, property).with(ClassSite.Timing.JSON);
    SchemaDraft derived = derivation.member(bean, property, site, new InitialValues(bean));

    boolean needsProvider =
        derivation.findings.leftOver.stream().anyMatch(need -> need.startsWith(site.label() + ":"));
    return (hasProvider || !needsProvider)
        && (derived.has(PresenceOptions.OPTIONAL)
            || derived.has(PresenceOptions.NULLABLE)
            || !passes(schema, key, Nothing.NULL))
        && schema.at(key).nodes().stream()
            .anyMatch(node -> includes(node.schema(), derived.data()));
  }

  private static boolean includes(Schema schema, Map<String, ? extends @Nullable Object> derived) {
    // The members of an object are compared on their own.
    return STRUCTURES.stream().anyMatch(derived::containsKey)
        || derived.entrySet().stream()
            .filter(option -> !option.getKey().equals(ClassOptions.CONVERT_AS.name()))
            .allMatch(
                option -> {
                  Object own =
                      option.getKey().equals("type")
                          ? schema.type().name()
                          : schema.options().get(option.getKey());
                  return own instanceof Schema inner
                      ? includes(inner, Values.asMap(requireNonNull(option.getValue())))
                      : own != null
                          && (Literals.holdsReference(own)
                              || new ValueKey(own).equals(new ValueKey(option.getValue())));
                });
  }

  /** Whether an object's schema accepts a missing or null key without filling in a value. */
  private boolean passes(SchemaPlace schema, String key, Nothing absence) {
    return schema.nodes().stream()
        .anyMatch(
            object -> {
              Container container = object.container();
              int slot = container == null ? -1 : container.members(object.literals()).slot(key);
              Node member =
                  container == null || slot < 0 ? null : container.nodeFor(key, object.literals());
              // Skip a default with a reference, since resolving it could query a source.
              return container != null
                  && member != null
                  && !Outline.isReferenced(member.resolved(), PresenceOptions.DEFAULT)
                  && isAbsent(
                      () -> container.check(member, key, absence, object.literals(), scope));
            });
  }

  private static boolean isAbsent(Supplier<Object> outcome) {
    try {
      return outcome.get() instanceof Nothing;
    } catch (CouldNotCheckException dependsOnContext) {
      return true;
    }
  }

  private static boolean hasInitialValue(ClassModel bean, PropertyModel property) {
    Object zero = InitialValues.zeroOf(property.value().rawType());
    return new InitialValues(bean).ifMissing(property) instanceof Held.Value held
        && (!Objects.equals(zero, held.value())
            || (property.isArgument() && AnnotationKinds.has(bean.rawType(), "kotlin.Metadata")));
  }

  private static boolean isRefused(SchemaPlace key) {
    return has(key, PresenceOptions.FORBIDDEN)
        || key.nodes().stream()
            .anyMatch(node -> List.of().equals(Outline.written(node, JsonType.KINDS)));
  }

  private static boolean isRenamed(String key, SchemaPlace schema) {
    return schema.nodes().stream()
        .map(node -> node.literals().get(ObjectType.RENAME))
        .anyMatch(renames -> renames != null && renames.containsKey(key));
  }

  private static boolean has(SchemaPlace schema, Option<?, ?> option) {
    return schema.nodes().stream().anyMatch(node -> Outline.written(node, option) != null);
  }

  private void warn(SchemaPlace schema, String message) {
    Node node = schema.nodes().iterator().next();
    warnings.add(
        new Origin(null, Map.of(), outline.place(node)).orThatOf(node.schema()).mistake(message));
  }
}
