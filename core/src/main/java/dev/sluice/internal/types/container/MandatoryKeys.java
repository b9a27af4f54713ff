package dev.sluice.internal.types.container;

import dev.sluice.Limits;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Demands;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.types.common.Names;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.spi.Arguments;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The argument of {@code mandatoryKeys}.
 *
 * @param isList false for {@code true}, which has no names and makes no key optional
 */
public record MandatoryKeys(Names names, boolean isList) {
  static @Nullable MandatoryKeys read(Object argument, Limits limits) {
    Names names = ObjectType.flagOrNames(argument, limits);
    return names == null ? null : new MandatoryKeys(names, Booleans.parse(argument) == null);
  }

  /** Returns the names in {@code mandatoryKeys}, or null if it is not set to a list. */
  static @Nullable Names listIn(Arguments arguments) {
    MandatoryKeys mandatory = arguments.get(ObjectType.MANDATORY_KEYS);
    return mandatory == null || !mandatory.isList ? null : mandatory.names;
  }

  /**
   * Whether a list makes a key with this schema optional. It does not if the schema itself sets
   * {@code required} or {@code optional}.
   */
  static boolean relaxes(Node member) {
    Node wrapped = member.wrapped();
    return !statesPresence(member) && (wrapped == null || relaxes(wrapped));
  }

  /** Whether cleaning can make a given value absent. The last of several steps must allow it. */
  static boolean mayBeEmptied(Node member) {
    return Demands.mayEmpty(
        member.literals(),
        inner ->
            inner.size() == 1
                || Boolean.TRUE.equals(
                    Demands.of(inner.get(inner.size() - 1).literals()).optional()));
  }

  /** Whether null satisfies a mandatory key, provided that the key's own schema accepts it. */
  static boolean takesNull(String key, Arguments arguments) {
    Node node = new KeysStep().nodeFor(key, (Args) arguments);
    return node != null && PresenceOptions.decidesNull(node);
  }

  private static boolean statesPresence(Node node) {
    Map<String, ?> options = node.schema().options();
    return options.containsKey(PresenceOptions.REQUIRED.name())
        || options.containsKey(PresenceOptions.OPTIONAL.name())
        || options.containsKey(PresenceOptions.REQUIRED_IF.name());
  }
}
