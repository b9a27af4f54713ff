package dev.sluice.internal.types.container;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.FilteredList;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import dev.sluice.spi.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops the entries of an array that are empty, or that a schema refuses. */
final class FilterStep implements Step {
  @Override
  public Stage stage() {
    return Stage.CLEAN;
  }

  static @Nullable Object readArgument(Object argument) {
    Boolean flag = Booleans.parse(argument);
    if (flag == null && !(argument instanceof Node)) {
      throw new IllegalArgumentException("must be true, false or a schema");
    }
    return Boolean.FALSE.equals(flag) ? null : requireNonNullElse(flag, argument);
  }

  @Override
  public Object apply(Object value, Args args, Scope scope) {
    List<@Nullable Object> list = Values.asList(value);
    Object filter = args.get(ArrayType.FILTER);
    if (filter instanceof Node condition) {
      return ContainsStep.testEach(
          condition, list, args, scope, passing -> FilteredList.keeping(list, passing::get));
    }
    return filter == null
        ? list
        : FilteredList.keeping(list, index -> !Values.isEmpty(list.get(index)));
  }
}
