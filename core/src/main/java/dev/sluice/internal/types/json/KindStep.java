package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hands an object or an array to the schema for its kind, and lets all other values pass. */
record KindStep(JsonKind kind) implements Step {
  @Override
  public Object apply(Object value, Args args, Scope scope) {
    Node node = node(args);
    return node == null || JsonKind.of(value) != kind
        ? value
        : JsonType.withoutRemains(node.check(value, scope));
  }

  @Override
  public List<Node> checksOfScalars(Args args) {
    return List.of();
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    return kind == JsonKind.OBJECT ? tokens.entersObject() : tokens.entersArray();
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope scope) {
    return JsonType.withoutRemains(requireNonNull(node(args)).read(tokens, scope));
  }

  @Override
  public @Nullable Node delegate(Args args) {
    return JsonType.kinds(args) == kind.bit() ? node(args) : null;
  }

  private @Nullable Node node(Args args) {
    return args.get(kind == JsonKind.OBJECT ? JsonType.OBJECT : JsonType.ARRAY);
  }
}
