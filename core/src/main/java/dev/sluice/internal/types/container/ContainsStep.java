package dev.sluice.internal.types.container;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.describe.Outline;
import dev.sluice.internal.export.ExportContext;
import dev.sluice.internal.export.Exported;
import dev.sluice.internal.export.Mode;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Export;
import dev.sluice.spi.Stage;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts the entries of an array that pass a schema. */
public final class ContainsStep implements Step {
  @Override
  public Stage stage() {
    return Stage.CHECK;
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Node condition = args.get(ArrayType.CONTAINS);
    if (condition == null || value instanceof Nothing) {
      return value;
    }
    List<@Nullable Object> list = Values.asList(value);
    return testEach(
        condition, list, true, args, scope, passing -> verdict(list, passing.cardinality(), args));
  }

  /** Calls {@code next} with the indexes of the passing entries, unless a test is undecided. */
  public static Object testEach(
      Node condition,
      List<@Nullable Object> list,
      boolean isCleaned,
      Args args,
      Scope scope,
      Function<BitSet, Object> next) {
    return Sequence.all(
        list.size(),
        index ->
            test(
                condition,
                Nothing.entry(list, index),
                condition.refersOutward()
                    ? EntriesStep.INSTANCE.scopeOf(
                        Integer.toString(index),
                        list,
                        isCleaned ? null : new Object[0],
                        args,
                        scope)
                    : scope),
        verdicts -> {
          var passing = new BitSet();
          for (int index = 0; index < verdicts.length; index++) {
            if (verdicts[index] instanceof Failure undecided) {
              return undecided.at(Integer.toString(index)).withRemains(null);
            }
            passing.set(index, verdicts[index].equals(true));
          }
          return next.apply(passing);
        });
  }

  private static Object test(Node condition, Object entry, Scope scope) {
    return entry instanceof Failure ? false : condition.test(entry, scope, passes -> passes);
  }

  private static Object verdict(List<?> list, int found, Args args) {
    int min = least(args);
    Integer max = args.get(ArrayType.MAX_CONTAINS);
    // Count the invalid entries too, since they may match once they are fixed.
    if (found < min && found + list.stream().filter(Failure.class::isInstance).count() < min) {
      return Failure.of("too_short.contains").with("min", min);
    }
    return max != null && found > max ? Failure.of("too_long.contains").with("max", max) : list;
  }

  static int least(Arguments arguments) {
    return requireNonNullElse(arguments.get(ArrayType.MIN_CONTAINS), 1);
  }

  static void export(Node condition, Export export) {
    ExportContext context = ExportContext.of(export);
    Mode mode = context.mode().asTest();
    Exported test = context.test(condition, mode);
    if (test.fidelity() != Exported.Fidelity.EXACT
        || Outline.isReferenced(context.node(), ArrayType.MIN_CONTAINS)) {
      context.cannotExpress("The test is left out, since it cannot be stated exactly.");
    } else {
      context.comparesMembers();
      context.addStructure("contains", test.at(context.presence(condition, mode)));
    }
  }
}
