package dev.sluice.internal.types.container;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Mode;
import dev.sluice.internal.run.Ancestor;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Export;
import dev.sluice.spi.Stage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tests the keys of an object, after their values. A key is a text that stays as it is, so its
 * schema runs as under {@code raw}, and is not {@code strict} unless it says so itself.
 */
final class KeySchemaStep implements Step {
  private static final KeysStep KEYS = new KeysStep();

  @Override
  public Stage stage() {
    return Stage.CHECK;
  }

  @Override
  public Object apply(Object value, Args args, Scope outer) {
    Node node = args.get(ObjectType.KEY_SCHEMA);
    if (node == null || value instanceof Nothing) {
      return value;
    }
    Map<String, @Nullable Object> map = Values.asMap(value);
    Members members = KEYS.members(args);
    // A declared key that is missing stands in the map with its failure.
    List<String> keys =
        map.keySet().stream()
            .filter(key -> members.slot(key) < 0 || !KeyRelations.isAbsent(map, key))
            .toList();

    Scope scope =
        outer
            .with(Scope.RAW, true)
            .with(Scope.STRICT, false)
            .with(Scope.PARTIAL, false)
            .withNullTexts(Set.of());
    return new Sequence(keys.size()) {
      private @Nullable Failures failures;

      @Override
      public Object start(int index) {
        String key = keys.get(index);
        Scope inner =
            node.refersOutward()
                ? scope.at(new Ancestor(KEYS, args, map, null, key, outer))
                : scope;
        return node.check(key, inner.within(key));
      }

      @Override
      public boolean accept(int index, Object outcome) {
        if (!(outcome instanceof Failure failure)) {
          return true;
        }
        if (failures == null) {
          failures = new Failures(scope.maxViolations());
        }
        return failures.add(keys.get(index), failure);
      }

      @Override
      public Object finish() {
        return failures == null ? map : failures.toFailure(map);
      }
    }.run(0);
  }

  static void export(Node node, Export export) {
    ExportContext context = ExportContext.of(export);
    Exported test = context.test(node, new Mode(false, false, false, true));
    // An inexact export could refuse valid keys, as that of a number or a cleaned string would.
    boolean isText = "string".equals(test.schema().get("type"));
    if (test.fidelity() == Exported.Fidelity.EXACT || (isText && !context.isOutput())) {
      context.addStructure("propertyNames", test.schema());
    } else {
      context.cannotExpress(
          "The schema of the keys is left out, since it cannot be stated exactly.");
    }
  }
}
