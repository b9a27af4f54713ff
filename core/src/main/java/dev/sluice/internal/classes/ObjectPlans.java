package dev.sluice.internal.classes;

import dev.sluice.CouldNotCheckException;
import dev.sluice.Limits;
import dev.sluice.SchemaException;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.ClassModels;
import dev.sluice.internal.classes.ClassSite.Constraints;
import dev.sluice.internal.classes.ClassSite.Timing;
import dev.sluice.internal.data.Bean;
import dev.sluice.internal.data.Nullables;
import dev.sluice.internal.files.BuiltInReader;
import dev.sluice.internal.run.Settings;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Caches the plans of all classes that one schema encounters. Thread-safe. */
final class ObjectPlans {
  private record Key(
      Class<?> type,
      @Nullable ClassModel declared,
      Constraints constraints,
      Set<Class<?>> groups) {}

  private record Use(ObjectPlan plan, boolean isDescribed) {}

  private final Settings settings;
  private final Map<Key, ObjectPlan> known = new ConcurrentHashMap<>();
  private final Map<Class<?>, Optional<ClassModel>> models = new ConcurrentHashMap<>();

  private volatile @Nullable Provider provider;

  ObjectPlans(Settings settings) {
    this.settings = settings;
  }

  /**
   * Returns what cannot be honoured in the objects of a type, as far as their classes are known.
   */
  static List<String> mistakes(ClassModel model, ClassSettings settings) {
    Settings trusting = Settings.trusting(Limits.defaults(), BuiltInReader.INSTANCE);
    try {
      return new ObjectPlans(trusting.with(trusting.services(), settings.mapping()))
          .prepare(model, settings.groups());
    } catch (SchemaException inOptions) {
      // Loading or compiling the whole schema reports the same mistake, with its location.
      return List.of();
    }
  }

  /** Makes the plans for the statically known classes, and returns their mistakes. */
  List<String> prepare(ClassModel root, Collection<Class<?>> groups) {
    Set<Use> made = new LinkedHashSet<>();
    prepare(root.type(), root, ClassSite.root("", groups).with(Timing.OBJECT), true, made);
    return mistakes(made);
  }

  /** Prepares the plans for the objects in a value that no schema will see. */
  List<String> prepare(ValuePlan root, @Nullable ClassModel model) {
    Set<Use> made = new LinkedHashSet<>();
    prepare(root, model, false, made);
    return mistakes(made);
  }

  private List<String> mistakes(Set<Use> made) {
    return made.stream()
        .flatMap(use -> mistakes(use.plan, use.isDescribed).stream())
        .distinct()
        .toList();
  }

  private void prepare(
      JavaType type,
      @Nullable ClassModel model,
      ClassSite site,
      boolean isDescribed,
      Set<Use> made) {
    if (model != null && model.kind() == ClassModel.Kind.VARIANTS) {
      Stream.concat(model.variants().values().stream(), Stream.ofNullable(model.defaultVariant()))
          .forEach(
              variant ->
                  prepare(
                      variant.type(),
                      variant,
                      site,
                      isDescribed && model.hasTaggedVariants(),
                      made));
      return;
    }
    Class<?> raw =
        (model != null
                    && model.kind() == ClassModel.Kind.BEAN
                    && model.type().isTypeOrSubTypeOf(type.getRawClass())
                ? model.type()
                : type)
            .getRawClass();
    if (Bean.isPlatform(raw) || raw.isArray() || Nullables.is(raw)) {
      return;
    }
    ObjectPlan plan = plan(raw, model, site);
    if (made.add(new Use(plan, isDescribed))) {
      plan.own(isDescribed);
      for (ObjectPlan.Property property : plan.properties) {
        if (!property.isLoaded) {
          prepare(
              property.plan(isDescribed && property.isDescribed),
              property.model == null ? null : property.model.value(),
              isDescribed,
              made);
        }
      }
    }
  }

  private void prepare(
      ValuePlan value, @Nullable ClassModel model, boolean isDescribed, Set<Use> made) {
    prepare(value.type(), model, value.site(), isDescribed, made);
    if (value.inner() != null) {
      prepare(value.inner(), model == null ? null : model.content(), isDescribed, made);
    }
  }

  /**
   * Returns the plan for an object's runtime class.
   *
   * @param declared the model that the schema was derived from
   * @throws CouldNotCheckException if a class that is first seen at run time has mistakes
   */
  ObjectPlan of(Class<?> type, @Nullable ClassModel declared, ClassSite site, boolean isDescribed) {
    ObjectPlan plan = plan(type, declared, site);
    List<String> mistakes =
        plan.findings.mistakes.isEmpty()
                && plan.findings.leftOver.isEmpty()
                && plan.needsSchema.isEmpty()
            ? List.of()
            : mistakes(plan, isDescribed);
    if (!mistakes.isEmpty()) {
      throw new CouldNotCheckException(
          "the class " + type.getName(), "cannot be judged: " + String.join("; ", mistakes), null);
    }
    return plan;
  }

  private List<String> mistakes(ObjectPlan plan, boolean isDescribed) {
    String lack =
        plan.findings.leftOver.isEmpty() || provider != null
            ? null
            : Providers.lack(settings.mapping());
    return Stream.concat(
            Stream.concat(
                plan.findings.mistakes.stream(),
                isDescribed ? Stream.empty() : plan.needsSchema.stream()),
            plan.findings.leftOver.stream()
                .filter(need -> lack != null)
                .map(need -> need + ", and " + lack))
        .toList();
  }

  /** Throws {@link IllegalArgumentException} if no provider is available. */
  Provider provider() {
    Provider found = provider;
    if (found == null) {
      found = Providers.of(settings.mapping());
      provider = found;
    }
    return found;
  }

  private ObjectPlan plan(Class<?> type, @Nullable ClassModel model, ClassSite site) {
    ClassModel declared = model != null && model.kind() == ClassModel.Kind.BEAN ? model : null;
    var key = new Key(type, declared, site.constraints(), site.groups());
    ObjectPlan plan = known.get(key);
    return plan != null ? plan : known.computeIfAbsent(key, unused -> make(type, declared, site));
  }

  private ObjectPlan make(Class<?> raw, @Nullable ClassModel declared, ClassSite site) {
    boolean isAsDeclared = declared != null && declared.rawType() == raw;
    ObjectPlan plan =
        new ObjectPlan(
            declared != null && isAsDeclared
                ? declared.type()
                : settings.mapping().mapper().constructType(raw),
            declared,
            isAsDeclared ? declared : models.computeIfAbsent(raw, this::model).orElse(null),
            site,
            settings);
    // Building the lazy plans records in leftOver what only the provider can check.
    plan.properties.forEach(property -> property.plan(property.isDescribed));
    if (!plan.findings.leftOver.isEmpty() && Providers.lack(settings.mapping()) == null) {
      provider().prepare(raw);
    }
    return plan;
  }

  private Optional<ClassModel> model(Class<?> type) {
    try {
      ClassModel model = ClassModels.of(type, settings.mapping());
      return Stream.concat(Stream.of(model), model.variants().values().stream())
          .filter(each -> each.kind() == ClassModel.Kind.BEAN && each.rawType() == type)
          .findFirst();
    } catch (IllegalArgumentException builtByOtherMeans) {
      return Optional.empty();
    }
  }
}
