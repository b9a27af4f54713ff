package dev.sluice.reactor.internal.http;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.Violation;
import dev.sluice.internal.compile.CompiledSchema;
import dev.sluice.internal.data.Carrier;
import dev.sluice.internal.data.JsonReader;
import dev.sluice.internal.data.MalformedException;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.container.ObjectType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the values that violations are about in what was sent, except for secrets. */
final class RejectedValues {
  private final Limits limits;

  /** The keys that are secret wherever they stand. */
  private final Set<String> secretKeys = new HashSet<>();

  /** Whether a secret has no key of its own, so that any value could be one. */
  private boolean hidesAll;

  RejectedValues(CompiledSchema compiled) {
    this.limits = compiled.settings().limits();
    findSecrets(compiled.root().schema().toData(), null);
  }

  private void findSecrets(@Nullable Object data, @Nullable String key) {
    if (data instanceof List<?> list) {
      list.forEach(entry -> findSecrets(entry, key));
    } else if (data instanceof Map<?, ?> options) {
      if (options.containsKey(CommonOptions.SECRET.name())) {
        hidesAll |= key == null;
        Optional.ofNullable(key).ifPresent(secretKeys::add);
      }
      options.forEach(
          (name, argument) -> {
            if (name.equals(ObjectType.KEYS.name()) && argument instanceof Map<?, ?> members) {
              members.forEach((member, schema) -> findSecrets(schema, member.toString()));
            } else {
              findSecrets(argument, name.equals("definitions") ? null : key);
            }
          });
    }
  }

  List<Violation> addTo(List<Violation> violations, Object input) {
    Object sent = hidesAll || violations.isEmpty() ? Nothing.MISSING : read(input);
    return violations.stream()
        .<Violation>map(
            each -> PlacedViolation.of(each).showing(at(Pointers.steps(each.path()), sent)))
        .toList();
  }

  private Object at(List<String> keys, Object sent) {
    if (keys.stream().anyMatch(key -> secretKeys.stream().anyMatch(key::equalsIgnoreCase))) {
      return Nothing.MISSING;
    }
    Object nested = Nothing.descendant(sent, keys);
    // A query has the keys of a nested object in one name.
    return nested == Nothing.MISSING
        ? Nothing.memberOrMissing(sent, String.join(".", keys))
        : nested;
  }

  private Object read(Object input) {
    try {
      Object content = input instanceof Carrier carrier ? carrier.content() : input;
      return Nothing.wrap(
          content instanceof byte[] json
              ? JsonReader.<@Nullable Object>read(json, limits, JsonReader::value)
              : content);
    } catch (MalformedException | LimitException unreadable) {
      return Nothing.MISSING;
    }
  }
}
