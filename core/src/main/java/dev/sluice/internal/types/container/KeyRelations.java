package dev.sluice.internal.types.container;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.run.Failure;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Presence;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.Names;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.spi.Arguments;
import dev.sluice.spi.Option;
import dev.sluice.spi.Reader;
import dev.sluice.spi.Rejection;
import dev.sluice.spi.Stage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Rules on which keys of an object have a value, after defaults. What a patch leaves out may be in
 * the stored object, so it breaks no rule.
 */
public final class KeyRelations {
  private static final Reader<List<String>> GROUP = Reader.text().list();
  private static final Map<String, Object> GROUPS =
      Forms.json("title", "list of keys, or a list of such lists");
  private static final Map<String, Object> PEERS =
      Forms.mapOf("lists of keys by key", GROUP.form());

  public static final Option<Map<String, ?>, List<List<String>>> ALL_OR_NONE =
      Option.named("allOrNone", Reader.of(GROUPS, KeyRelations::readGroups))
          .says("Of the keys {}, all or none must be given.")
          .exports(RelationExport::allOrNone)
          .does(
              Stage.CHECK,
              (map, groups, others) ->
                  verdict(map, groups.stream().flatMap(group -> allOrNone(map, group, others))));

  public static final Option<Map<String, ?>, List<List<String>>> AT_LEAST_ONE =
      Option.named("atLeastOne", Reader.of(GROUPS, KeyRelations::readGroups))
          .says("Of the keys {}, at least one must be given.")
          .exports(RelationExport::atLeastOne)
          .does(
              Stage.CHECK,
              (map, groups, others) ->
                  count(map, groups, "key_relation.at_least_one", Integer.MAX_VALUE, others));

  public static final Option<Map<String, ?>, List<List<String>>> EXACTLY_ONE =
      Option.named("exactlyOne", Reader.of(GROUPS, KeyRelations::readGroups))
          .says("Of the keys {}, exactly one must be given.")
          .exports(RelationExport::exactlyOne)
          .does(
              Stage.CHECK,
              (map, groups, others) -> count(map, groups, "key_relation.exactly_one", 1, others));

  public static final Option<Map<String, ?>, Map<String, List<String>>> WITH =
      Option.named("with", Reader.of(PEERS, KeyRelations::readPeers))
          .says("{|This key needs|These keys need} others: {}.")
          .exports(RelationExport::with)
          .does(Stage.CHECK, (map, peers, others) -> peers(map, peers, true, others));

  public static final Option<Map<String, ?>, Map<String, List<String>>> WITHOUT =
      Option.named("without", Reader.of(PEERS, KeyRelations::readPeers))
          .says("{|This key excludes|These keys exclude} others: {}.")
          .exports(RelationExport::without)
          .does(Stage.CHECK, (map, peers, others) -> peers(map, peers, false, others));

  private KeyRelations() {}

  static Object mandatory(Map<String, ?> map, MandatoryKeys listed, Arguments others, Limits work) {

    return verdict(
        map,
        mandatoryNames(listed, others).stream()
            .flatMap(names -> missing(map, names, others, work)));
  }

  static List<Names> mandatoryNames(MandatoryKeys listed, Arguments others) {
    return listed.isList() ? List.of(listed.names()) : keysOfRequiredEntries(others);
  }

  private static List<Names> keysOfRequiredEntries(Arguments others) {
    return requireNonNullElse(others.get(ObjectType.ENTRIES), List.<Node>of()).stream()
        .map(Node::literals)
        .filter(entry -> !Boolean.TRUE.equals(PresenceOptions.isOptional(entry)))
        .map(entry -> requireNonNullElse(entry.get(CommonOptions.KEY), Names.NONE))
        .toList();
  }

  private static Stream<Rejection> missing(
      Map<String, ?> map, Names names, Arguments others, Limits work) {
    return Stream.concat(
        names.literals().stream()
            .filter(key -> lacks(map, key, others))
            .filter(
                key ->
                    Presence.of(map, key, others) == Presence.ABSENT
                        || !MandatoryKeys.takesNull(key, others))
            .map(Failure.REQUIRED::at),
        names.patterns().stream()
            .filter(
                pattern ->
                    Presence.ofUnsentKey(others).isLacking()
                        && map.keySet().stream()
                            .noneMatch(key -> !lacks(map, key, others) && pattern.test(key, work)))
            .map(pattern -> Rejection.of("required.pattern").with("pattern", pattern)));
  }

  private static Stream<Rejection> allOrNone(
      Map<String, ?> map, List<String> group, Arguments others) {
    return group.stream()
        .filter(key -> isGiven(map, key))
        .limit(1)
        .flatMap(given -> peers(map, given, group, true, others));
  }

  private static Object count(
      Map<String, ?> map, List<List<String>> groups, String key, int max, Arguments others) {

    return verdict(
        map,
        groups.stream()
            .filter(
                group ->
                    group.stream().allMatch(each -> Presence.of(map, each, others).isLacking())
                        || group.stream().filter(each -> isGiven(map, each)).count() > max)
            .map(group -> Rejection.of(key).with("keys", group)));
  }

  private static Object peers(
      Map<String, ?> map, Map<String, List<String>> peers, boolean needed, Arguments others) {
    return verdict(
        map,
        peers.entrySet().stream()
            .filter(entry -> isGiven(map, entry.getKey()))
            .flatMap(entry -> peers(map, entry.getKey(), entry.getValue(), needed, others)));
  }

  private static Stream<Rejection> peers(
      Map<String, ?> map, String given, List<String> peers, boolean needed, Arguments others) {
    return peers.stream()
        .filter(peer -> needed ? lacks(map, peer, others) : isGiven(map, peer))
        .map(
            peer ->
                Rejection.of(needed ? "required.with" : "forbidden.with")
                    .with("key", given)
                    .at(peer));
  }

  /** Counts the present keys. A missing required key is in the map too, holding its failure. */
  static long size(Map<String, ?> map) {
    return map.keySet().stream().filter(key -> !isAbsent(map, key)).count();
  }

  static boolean isAbsent(Map<String, ?> map, String key) {
    return Presence.of(Nothing.memberOrMissing(map, key), false) == Presence.ABSENT;
  }

  private static boolean isGiven(Map<String, ?> map, String key) {
    return Presence.of(Nothing.memberOrMissing(map, key), false) == Presence.GIVEN;
  }

  /** Whether a key has no value, and its own schema has not reported that already. */
  private static boolean lacks(Map<String, ?> map, String key, Arguments others) {
    return Presence.of(map, key, others).isLacking() && !(map.get(key) instanceof Failure);
  }

  private static Object verdict(Map<String, ?> map, Stream<Rejection> rejections) {
    return rejections.reduce(Rejection::and).map(Object.class::cast).orElse(map);
  }

  private static List<List<String>> readGroups(Object argument, Limits limits) {
    boolean several =
        argument instanceof List<?> list && list.stream().allMatch(List.class::isInstance);
    List<List<String>> groups =
        requireNonNull(GROUP.list().read(several ? argument : List.of(argument), limits));
    if (groups.isEmpty() || groups.stream().anyMatch(List::isEmpty)) {
      throw new IllegalArgumentException("must be a list of keys, or a list of such lists");
    }
    return groups;
  }

  private static Map<String, List<String>> readPeers(Object argument, Limits limits) {
    if (!(argument instanceof Map<?, ?> map) || map.values().stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("must be a map from a key to other keys");
    }
    Map<String, List<String>> peers = new LinkedHashMap<>();
    map.forEach(
        (key, others) -> peers.put((String) key, requireNonNull(GROUP.read(others, limits))));
    return peers;
  }
}
