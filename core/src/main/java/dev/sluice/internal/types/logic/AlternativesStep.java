package dev.sluice.internal.types.logic;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.ArrayMap;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Step;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Checks an Or. From tokens it reads an object only up to its tag, and hands the rest to the
 * alternative.
 */
final class AlternativesStep implements Step {
  @Override
  public Object apply(Object value, Args args, Scope scope) {
    return LogicTypes.or(value, args, scope);
  }

  @Override
  public boolean reads(JsonReader tokens, Args args) {
    return tokens.entersObject();
  }

  @Override
  public Object read(JsonReader tokens, Args args, Scope scope) {
    Tags tags =
        requireNonNull(args.get(LogicTypes.ALTERNATIVES))
            .tags(args.get(LogicTypes.DISCRIMINATOR), scope);
    Map<String, @Nullable Object> begun = tokens.takeHead();
    Map<String, @Nullable Object> head = begun == null ? new ArrayMap(8) : begun;
    Object tag = head.get(tags.key());
    while (tag == null) {
      String key = tokens.nextKey();
      if (key == null) {
        return apply(head, args, scope);
      } else if (head.containsKey(key)) {
        throw tokens.duplicate(key);
      }
      Object member = tokens.value();
      head = ArrayMap.add(head, key, member);
      tag = key.equals(tags.key()) ? member : null;
    }
    tokens.unread(head);
    Node alternative = tags.find(tag);
    return alternative == null
        ? Step.super.read(tokens, args, scope)
        : alternative.read(tokens, scope);
  }

  @Override
  public @Nullable Node wrapped(Args args) {
    Alternatives alternatives = args.get(LogicTypes.ALTERNATIVES);
    return alternatives == null ? null : LogicTypes.only(alternatives.nodes());
  }
}
