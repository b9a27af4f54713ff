package dev.sluice.internal.types.json;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Presence;
import dev.sluice.internal.run.Role;
import dev.sluice.internal.run.Scope;
import dev.sluice.internal.run.Trait;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.spi.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One branch of a {@link Choice}, with the kinds, tags and keys that allow a quick pretest. */
final class Branch {
  /** A key for which the branch has fixed values. */
  private record Tag(String key, JsonEnum values) {}

  private static final Set<Option<?, ?>> ONLY_FOR_ABSENT =
      Set.of(
          PresenceOptions.OPTIONAL,
          PresenceOptions.REQUIRED,
          PresenceOptions.REQUIRED_IF,
          PresenceOptions.DEFAULT);

  final Node node;
  private int kinds = JsonKind.ALL;
  private @Nullable JsonEnum values;
  private final List<Tag> tags = new ArrayList<>();
  private final List<String> required = new ArrayList<>();
  private final Set<String> known = new HashSet<>();
  private final List<Choice> choices = new ArrayList<>();

  Branch(Node node) {
    this.node = node;
    conjuncts(node).forEach(this::add);
    for (Choice choice : choices) {
      kinds &=
          choice.branches().stream().mapToInt(Branch::kinds).reduce(0, (some, more) -> some | more);
    }
  }

  /** Whether the value could pass. If not, checking it would surely fail. */
  boolean mayFit(Object value, Scope scope) {
    JsonKind kind = JsonKind.of(value);
    if (kind == null) {
      return true;
    } else if (!kind.isIn(kinds) || (values != null && !values.contains(value))) {
      return false;
    } else if (kind == JsonKind.OBJECT && !keysMayFit(Values.asMap(Views.plain(value)), scope)) {
      return false;
    }
    for (Choice choice : choices) {
      if (!anyMayFit(choice.branches(), value, scope)) {
        return false;
      }
    }
    return true;
  }

  private static boolean anyMayFit(List<Branch> branches, Object value, Scope scope) {
    for (Branch branch : branches) {
      if (branch.mayFit(value, scope)) {
        return true;
      }
    }
    return false;
  }

  private boolean keysMayFit(Map<String, @Nullable Object> map, Scope scope) {
    for (Tag tag : tags) {
      Object given = map.get(tag.key);
      if (JsonKind.of(given) != null && given != null && !tag.values.contains(given)) {
        return false;
      }
    }
    for (String key : required) {
      if (Presence.of(Nothing.memberOrMissing(map, key), scope.is(Scope.PARTIAL))
          == Presence.ABSENT) {
        return false;
      }
    }
    return true;
  }

  int kinds() {
    return kinds;
  }

  /** Counts the keys of a value that have one of the branch's fixed values. */
  long matchingTags(Object value) {
    return tags.stream()
            .filter(
                tag -> {
                  Object given = Nothing.memberOrMissing(value, tag.key);
                  return given != Nothing.MISSING && tag.values.contains(given);
                })
            .map(Tag::key)
            .distinct()
            .count()
        + ofBestInner(branch -> branch.matchingTags(value));
  }

  /** Counts the keys of a value that the branch names. */
  long knownKeys(Object value) {
    return known.stream()
            .filter(key -> Nothing.memberOrMissing(value, key) != Nothing.MISSING)
            .count()
        + ofBestInner(branch -> branch.knownKeys(value));
  }

  private long ofBestInner(ToLongFunction<Branch> count) {
    return choices.stream()
        .mapToLong(choice -> choice.branches().stream().mapToLong(count).max().orElse(0))
        .sum();
  }

  private void add(Args args) {
    kinds &= JsonType.kinds(args);
    values = values == null ? fixedValues(args) : values;
    List<String> keys = requireNonNullElse(args.get(JsonType.REQUIRED_KEYS), List.of());
    known.addAll(keys);
    Stream.of(args.get(JsonType.ANY_OF), args.get(JsonType.ONE_OF))
        .filter(Objects::nonNull)
        .forEach(choices::add);
    Node object = args.get(JsonType.OBJECT);
    Members members = object == null ? null : object.literals().get(ObjectType.KEYS);
    for (int slot = 0; members != null && slot < members.size(); slot++) {
      addKey(members.name(slot), members.node(slot));
    }
  }

  private void addKey(String key, Node member) {
    known.add(key);
    conjuncts(member)
        .map(Branch::fixedValues)
        .filter(Objects::nonNull)
        .forEach(fixed -> tags.add(new Tag(key, fixed)));
    if (isPlain(member.literals())
        && member.literals().options().stream().noneMatch(option -> Trait.PRESENCE.isOn(option))) {
      required.add(key);
    }
  }

  private static @Nullable JsonEnum fixedValues(Args args) {
    return args.get(JsonType.ENUM) instanceof JsonEnum fixed ? fixed : null;
  }

  /** Returns the arguments of a node and of all nodes that check the same, unchanged value. */
  private static Stream<Args> conjuncts(Node node) {
    Args args = node.literals();
    if (!isPlain(args)) {
      return Stream.empty();
    }
    return Stream.concat(Stream.of(args), JsonType.conjuncts(args).flatMap(Branch::conjuncts));
  }

  /** Whether nothing changes a value, or lets it pass, before the rules have seen it. */
  private static boolean isPlain(Args args) {
    return args.type() == JsonType.TYPE
        && !args.has(JsonType.FROM_TEXT)
        && !args.has(JsonType.PREPARED)
        && args.options().stream()
            .noneMatch(
                option ->
                    option.reader() instanceof Role<?> role
                        && (role.scoping() != null
                            || !role.interceptors().isEmpty()
                            || (role.demand() != null && !ONLY_FOR_ABSENT.contains(option))));
  }
}
