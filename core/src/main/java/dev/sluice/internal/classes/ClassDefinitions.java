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

/**
 * Remembers the schema of each class, and makes a definition of one that turns out to hold itself.
 */
final class ClassDefinitions {
  /** All that makes two uses of a class differ. */
  private record Use(
      JavaType type, List<String> keys, ClassSite.Constraints constraints, Set<Class<?>> groups) {}

  private final Map<String, Object> byName = new LinkedHashMap<>();
  private final Map<Use, String> names = new HashMap<>();
  private final Map<Use, Map<String, Object>> finished = new HashMap<>();
  private final Set<Use> started = new HashSet<>();

  /** Returns the schema of a class, or the use of its definition. */
  SchemaDraft of(ClassModel model, ClassSite site, Supplier<SchemaDraft> deriving) {
    List<String> keys =
        Stream.concat(
                model.variants().keySet().stream(), model.keyed().stream().map(PropertyModel::name))
            .toList();
    var use = new Use(model.type(), keys, site.constraints(), site.groups());
    if (started.add(use)) {
      finished.put(use, deriving.get().data());
    } else if (!finished.containsKey(use)) {
      names.computeIfAbsent(
          use,
          unnamed -> Outline.freeName(model.rawType().getSimpleName(), Set.copyOf(names.values())));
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

  /**
   * Returns a schema written out, so that it can be extended, in place of the use of its
   * definition.
   */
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
