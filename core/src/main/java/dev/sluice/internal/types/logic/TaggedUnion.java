package dev.sluice.internal.types.logic;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.DefinitionRef;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Pending;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.ValueSet;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.scalar.StringType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The alternatives of an Or by the values of the key that {@code discriminator} names. */
final class TaggedUnion {
  /** The schema of the tag in one of the objects that an alternative stands for. */
  private record Variant(Node alternative, Node tag) {}

  private final String key;
  private final List<Variant> variants = new ArrayList<>();
  private final Map<ValueKey, Variant> byTag = new HashMap<>();
  private final List<@Nullable Object> tags = new ArrayList<>();
  private final Tags plainTags;
  private boolean secret;
  private @Nullable String objection;

  TaggedUnion(String key, List<Node> alternatives) {
    this.key = key;
    for (int i = 0; i < alternatives.size() && objection == null; i++) {
      String lack = add(alternatives.get(i), alternatives.get(i));
      objection =
          lack == null ? null : "cannot pick the alternative number " + (i + 1) + ": " + lack;
    }
    Map<String, Node> byText = new HashMap<>();
    byTag.forEach(
        (tag, variant) -> {
          if (tag.value() instanceof String text) {
            byText.put(text, variant.alternative);
          }
        });
    plainTags = objection == null ? new Tags(key, byText) : Tags.NONE;
  }

  Tags tags() {
    return plainTags;
  }

  String key() {
    return key;
  }

  /** Returns why the key does not tell the alternatives apart, or null. */
  @Nullable String objection() {
    return objection;
  }

  Object check(Object value, Scope scope) {
    if (!(value instanceof Map)) {
      return Failure.of("type.object");
    }
    Object tag = Nothing.memberOrMissing(value, key);
    if (tag instanceof Nothing) {
      return Failure.REQUIRED.at(key);
    }
    Variant known = byTag.get(new ValueKey(tag));
    if (known != null) {
      return known.alternative.check(value, scope);
    }
    return Pending.then(
        search(tag, scope),
        found ->
            found instanceof Variant variant
                ? variant.alternative.check(value, scope)
                : ((Failure) found).at(key));
  }

  /** Finds the first variant whose tag schema accepts the tag, or returns a failure. */
  private Object search(Object tag, Scope scope) {
    Object found = Nothing.MISSING;
    for (Variant variant : variants) {
      // A schema that looks at other keys cannot run outside its object.
      if (!variant.tag.refersOutward()) {
        found =
            Pending.then(
                found,
                soFar ->
                    soFar != Nothing.MISSING
                        ? soFar
                        : variant.tag.test(tag, scope, passes -> passes ? variant : soFar));
      }
    }
    return Pending.then(found, settled -> settled == Nothing.MISSING ? unknown() : settled);
  }

  private Failure unknown() {
    Failure failure = Failure.of("not_allowed").with("allowed", tags);
    return secret ? failure.concealed() : failure;
  }

  /** Adds the objects that a node hands its input to. Returns what is wrong with one, or null. */
  private @Nullable String add(Node alternative, Node node) {
    Args literals = opened(node);
    DefinitionRef use = literals.get(LogicTypes.TARGET);
    List<Node> steps = literals.get(LogicTypes.STEPS);
    Alternatives inner = literals.get(LogicTypes.ALTERNATIVES);
    if (use != null) {
      return add(alternative, use.target().get());
    } else if (steps != null) {
      return add(alternative, steps.get(0));
    } else if (inner != null) {
      return inner.nodes().stream()
          .map(each -> add(alternative, each))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
    Members keys = requireNonNullElse(literals.get(ObjectType.KEYS), Members.NONE);
    int slot = keys.slot(key);
    Collection<?> values = slot < 0 ? List.of() : fixedValues(keys.node(slot));
    return values.isEmpty()
        ? "it has no key " + Texts.quote(key) + " with fixed values, given by values or allow"
        : add(new Variant(alternative, keys.node(slot)), values);
  }

  private @Nullable String add(Variant variant, Collection<?> values) {
    variants.add(variant);
    for (Object value : values) {
      Variant earlier = byTag.putIfAbsent(new ValueKey(value), variant);
      if (earlier == null) {
        tags.add(value);
      } else if (earlier.alternative != variant.alternative && earlier.tag != variant.tag) {
        return "an earlier one has the same value for " + Texts.quote(key);
      }
    }
    return null;
  }

  private Collection<?> fixedValues(Node tag) {
    Args literals = opened(tag);
    ValueSet allowed = literals.get(CommonOptions.ALLOW);
    DefinitionRef use = literals.get(LogicTypes.TARGET);
    Collection<?> inner =
        use == null
            ? requireNonNullElse(literals.get(StringType.VALUES), Set.of())
            : fixedValues(use.target().get());
    return allowed == null ? inner : allowed.values();
  }

  /** Returns a node's arguments, and notes if what is read from them is secret. */
  private Args opened(Node node) {
    secret |= node.literals().optionWith(Trait.SECRECY) != null;
    return node.literals();
  }
}
