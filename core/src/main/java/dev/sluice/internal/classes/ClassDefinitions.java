package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.bind.PropertyModel;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.logic.LogicTypes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.jsontype.TypeDeserializer;

/**
 * Remembers the schema of each class, and makes a definition of one that is used more than once.
 */
final class ClassDefinitions {
  /** The cache key: everything that can make two uses of a class have different schemas. */
  private record Use(
      JavaType type,
      List<Object> keys,
      ClassSite.Constraints constraints,
      Set<Class<?>> groups,
      ClassSite.Timing timing) {}

  private final Map<String, Object> byName = new LinkedHashMap<>();
  private final Map<Use, String> names = new HashMap<>();
  private final Map<Use, Map<String, Object>> finished = new HashMap<>();
  private final Set<Use> started = new HashSet<>();

  /** Whether a class was used again after its schema had already been inlined. */
  private boolean isStale;

  /**
   * Returns whether the derivation must be repeated, because an inlined schema has become a
   * definition. If so, it clears the schemas and keeps the names of the definitions.
   */
  boolean restart() {
    boolean changes = isStale;
    if (changes) {
      isStale = false;
      Stream.of(byName, finished).forEach(Map::clear);
      started.clear();
    }
    return changes;
  }

  /** Returns the schema of a class, or a {@code ref} to its definition. */
  SchemaDraft of(ClassModel model, ClassSite site, Supplier<SchemaDraft> deriving) {
    TypeDeserializer tagging = model.tagging();
    List<Object> keys =
        List.of(
            List.copyOf(model.variants().keySet()),
            tagging == null
                ? ""
                : tagging.getTypeInclusion()
                    + " "
                    + tagging.getPropertyName()
                    + " "
                    + tagging.getDefaultImpl(),
            model.keyed().stream().map(PropertyModel::name).toList(),
            model.ignoredKeys(),
            model.refusesUnknown());
    var use = new Use(model.type(), keys, site.constraints(), site.groups(), site.timing());
    if (started.add(use)) {
      finished.put(use, deriving.get().data());
    } else if (!names.containsKey(use)) {
      isStale |= finished.containsKey(use);
      names.put(use, Outline.freeName(model.rawType().getSimpleName(), Set.copyOf(names.values())));
    }
    String name = names.get(use);
    Map<String, Object> data = finished.get(use);
    if (name == null) {
      return new SchemaDraft(requireNonNull(data));
    }
    if (data != null) {
      byName.put(name, data);
    }
    return new SchemaDraft(LogicTypes.REF).with(LogicTypes.TARGET, name);
  }

  /** Replaces a {@code ref} with a copy of its definition, so that it can be extended. */
  SchemaDraft inlined(SchemaDraft draft) {
    if (draft.is(LogicTypes.REF)
        && byName.get(String.valueOf(draft.get(LogicTypes.TARGET)))
            instanceof Map<?, ?> definition) {
      draft.options.remove(LogicTypes.TARGET.name());
      Values.asMap(definition)
          .forEach((name, argument) -> draft.options.put(name, requireNonNull(argument)));
    }
    return draft;
  }

  /** Returns the data form of a root, with all definitions. */
  Map<String, Object> around(SchemaDraft root) {
    return root.with(CommonOptions.DEFINITIONS, byName).data();
  }
}
