package dev.sluice.internal.types.logic;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Literals;
import dev.sluice.internal.run.AsyncRule;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.types.common.CodeOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.ValueSet;
import dev.sluice.internal.types.container.KeysStep;
import dev.sluice.internal.types.scalar.StringType;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A key whose fixed values tell the alternatives of an Or apart, with its node in each of them. */
record Discriminator(String name, List<Node> nodes, Tags tags) {
  /** For alternatives that no key tells apart; it picks none. */
  private static final Discriminator NONE = new Discriminator("", List.of(), Tags.NONE);

  static Discriminator find(List<Node> alternatives, Scope plain) {
    List<Members> objects = new ArrayList<>();
    for (Node alternative : alternatives) {
      Node object = alternative.resolved();
      if (!(object.directContainer() instanceof KeysStep keys)) {
        return NONE;
      }
      objects.add(keys.members(object.literals()));
    }
    return objects.get(0).names().stream()
        .flatMap(name -> of(name, objects).stream())
        .findFirst()
        .map(found -> found.withTags(alternatives, plain))
        .orElse(NONE);
  }

  /** Precomputes the alternative for each fixed string, unless the verdict on it can vary. */
  private Discriminator withTags(List<Node> alternatives, Scope plain) {
    Map<String, Node> byText = new HashMap<>();
    if (nodes.stream()
        .flatMap(node -> Stream.of(node.literals(), node.resolved().literals()))
        .allMatch(
            literals ->
                literals.convertsAlike()
                    && literals.options().stream().noneMatch(Discriminator::asks))) {
      for (Object value : nodes.stream().flatMap(node -> fixedValues(node).stream()).toList()) {
        int picked =
            value instanceof String text && !text.isEmpty() ? pick(Map.of(name, text), plain) : -1;
        if (picked >= 0) {
          byText.put((String) value, alternatives.get(picked));
        }
      }
    }
    return new Discriminator(name, nodes, new Tags(name, byText));
  }

  private static boolean asks(Option<?, ?> option) {
    return option.action() != null && option.action().rule() instanceof AsyncRule;
  }

  private static Optional<Discriminator> of(String name, List<Members> objects) {
    List<Node> nodes = new ArrayList<>();
    Set<ValueKey> seen = new HashSet<>();
    for (Members members : objects) {
      int slot = members.slot(name);
      Collection<?> fixed = slot < 0 ? List.of() : fixedValues(members.node(slot));
      if (fixed.isEmpty() || !fixed.stream().map(ValueKey::new).allMatch(seen::add)) {
        return Optional.empty();
      }
      nodes.add(members.node(slot));
    }
    return Optional.of(new Discriminator(name, nodes, Tags.NONE));
  }

  private static Collection<?> fixedValues(Node member) {
    Node node = member.resolved();
    boolean isPlain =
        Stream.of(member, node)
            .map(each -> each.schema().options())
            .noneMatch(
                options ->
                    Literals.holdsReference(options)
                        || options.containsKey(CodeOptions.CHECK.name())
                        || options.containsKey(CodeOptions.TRANSFORM.name())
                        || options.containsKey(CommonOptions.SEVERITY.name()));
    // A key with a custom rule is never used as the discriminator, so that the report is the same
    // whether that rule is asynchronous or not.
    if (!isPlain || member.refersOutward() || LogicTypes.ALL.contains(node.schema().type())) {
      return List.of();
    }
    ValueSet allowed = node.literals().get(CommonOptions.ALLOW);
    return allowed != null
        ? allowed.values()
        : requireNonNullElse(node.literals().get(StringType.VALUES), Set.of());
  }

  /**
   * Whether the value has this key and it is not empty. An alternative that refuses the key then
   * cannot succeed.
   */
  boolean isIn(Object value) {
    return !Values.isEmpty(Nothing.memberOrMissing(value, name));
  }

  /** Returns the index of the only alternative that takes the value's key, or -1. */
  int pick(Object value, Scope scope) {
    if (!(value instanceof Map)) {
      return -1;
    }
    Object key = Nothing.memberOrMissing(value, name);
    int picked = -1;
    for (int i = 0; i < nodes.size(); i++) {
      if (!(nodes.get(i).check(key, scope.tentative()) instanceof Failure)) {
        if (picked >= 0) {
          return -1;
        }
        picked = i;
      }
    }
    return picked;
  }
}
