package dev.sluice.internal.reference;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.FieldPath;
import dev.sluice.internal.model.RefParser;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Failures;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Question;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Sequence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the references inside trusted data, before it is checked. A path leads to another value
 * as it was written, with its own references resolved.
 */
public final class DataReferences {

  private final Object root;
  private final Scope scope;

  private final Function<Schema, Node> compiler;

  private DataReferences(Object root, Scope scope, Function<Schema, Node> compiler) {
    this.compiler = compiler;
    this.root = root;
    this.scope = scope;
  }

  /**
   * Returns the value without references, a {@link Failure} or a {@link Pending}.
   *
   * @param compiler compiles the schema in a step of a reference
   */
  public static Object resolve(Object root, Scope scope, Function<Schema, Node> compiler) {
    return new DataReferences(root, scope, compiler).value(root, List.of(), Set.of());
  }

  /** {@code open} holds the places whose references are being resolved on the way here. */
  private Object value(Object value, List<String> place, Set<List<String>> open) {
    if (value instanceof String text && RefParser.mayRefer(text)) {
      return reference(text, place, open);
    }
    if (!Values.isContainer(value)) {
      return value;
    }
    List<String> keys =
        value instanceof List<?> list
            ? IntStream.range(0, list.size()).mapToObj(Integer::toString).toList()
            : List.copyOf(Values.asMap(value).keySet());
    return Sequence.all(
        keys.size(),
        index ->
            value(
                Nothing.memberOrMissing(value, keys.get(index)),
                with(place, keys.get(index)),
                open),
        outcomes -> assemble(value instanceof List, keys, outcomes));
  }

  private Object assemble(boolean isList, List<String> keys, Object[] outcomes) {
    var failures = new Failures(scope.maxViolations());
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < outcomes.length; i++) {
      members.put(keys.get(i), Nothing.unwrap(outcomes[i]));
      if (outcomes[i] instanceof Failure failure) {
        failures.add(keys.get(i), failure);
      }
    }
    Object container = isList ? new ArrayList<>(members.values()) : members;
    return Stream.of(outcomes).anyMatch(Failure.class::isInstance)
        ? failures.toFailure(container)
        : container;
  }

  private Object reference(String text, List<String> place, Set<List<String>> open) {
    Set<List<String>> nowOpen = new HashSet<>(open);
    if (!nowOpen.add(place)) {
      return Failure.SKIPPED;
    }
    Resolver resolver;
    try {
      var parser = new RefParser(scope.state().settings().schemaReader()::parse);
      resolver = new Resolvers(new From(place, nowOpen)).compile(parser.text(text));
    } catch (IllegalArgumentException | SchemaException e) {
      return Failure.of("reference.syntax").with("reason", String.valueOf(e.getMessage()));
    }
    return Pending.then(
        resolver.resolve(scope),
        resolution -> {
          if (resolution instanceof Resolution.Outage outage) {
            throw outage.exception();
          }
          return resolution instanceof Resolution.Found found
              ? found.value()
              : Failure.of(
                  resolution instanceof Resolution.Absent
                      ? "reference.missing"
                      : "reference.circular");
        });
  }

  private Object field(FieldPath path, List<String> from, Set<List<String>> open) {
    for (int depth = path.isAbsolute() ? 0 : from.size() - 1 - path.parentLevels();
        depth >= 0;
        depth--) {
      List<String> place = from.subList(0, depth);
      Object value =
          place.stream().reduce(root, Nothing::memberOrMissing, (first, second) -> second);
      int segment = 0;
      for (; path.isLiteral(segment) && Values.isContainer(value); segment++) {
        place = with(place, path.segment(segment));
        value = Nothing.memberOrMissing(value, path.segment(segment));
      }
      if (!(value instanceof Nothing) && !(depth > 0 && place.equals(from))) {
        int rest = segment;
        return Pending.then(
            value(value, place, open),
            resolved -> Resolution.ofField(PathSearch.find(path, resolved, rest), false));
      }
    }
    return Resolution.Absent.NOTHING;
  }

  private static List<String> with(List<String> place, String key) {
    return Stream.concat(place.stream(), Stream.of(key)).toList();
  }

  /** Links a reference that stands at one place in the data. */
  private final class From implements LinkContext {
    private final List<String> place;
    private final Set<List<String>> open;

    From(List<String> place, Set<List<String>> open) {
      this.place = place;
      this.open = open;
    }

    @Override
    public Limits limits() {
      return scope.limits();
    }

    @Override
    public Resolver field(FieldPath path) {
      return unused -> DataReferences.this.field(path, place, open);
    }

    @Override
    public Node compile(Schema schema) {
      return compiler.apply(schema);
    }

    @Override
    public void willAsk(Question sample) {
      String refusal = scope.state().settings().refusal(sample);
      if (refusal != null) {
        throw new IllegalArgumentException(refusal);
      }
    }

    @Override
    public void willReadContext() {
      // Nothing to record: when the data may hold references, every validation fetches the context
      // anyway.
    }
  }
}
