package dev.sluice.internal.jsonschema;

import dev.sluice.internal.jsonschema.TranslationContext.Taken;
import dev.sluice.internal.jsonschema.Translator.Use;
import dev.sluice.internal.regex.Regex;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The member schemas of all parts of one object or array. If one of them cleans, each member's
 * schemas are merged, so that the member also runs its {@link Phases} only once.
 */
final class MemberSchemas {
  private static final String PROPERTIES = "properties";
  private static final String PATTERNS = "patternProperties";
  private static final String OTHERS = "additionalProperties";

  private final Translator translator;
  private final List<Translation> parts;

  MemberSchemas(Translator translator, List<Translation> parts) {
    this.translator = translator;
    this.parts = parts;
  }

  /** {@code hasSeveralParts} is whether more than one of the parts judges the value. */
  boolean areToBeJoined(boolean hasSeveralParts) {
    return (hasSeveralParts || (!keys(PATTERNS).isEmpty() && !keys(PROPERTIES).isEmpty()))
        && parts.stream()
            .flatMap(part -> all(part.schema))
            .anyMatch(translator.extensions::cleansAnywhere);
  }

  /** It is unknown which keys two patterns share, so the schemas of several are not merged. */
  Taken joinable() {
    return keys(PATTERNS).size() > 1 ? Taken.NAMED_MEMBERS : Taken.ALL_MEMBERS;
  }

  /** Returns the schema that checks and cleans the members, before the other keywords see them. */
  Draft joined() {
    return containers(this::joined, joinable() == Taken.ALL_MEMBERS);
  }

  /** Returns the member checks to repeat, since a branch or second pattern may clean later. */
  List<Draft> toRecheck() {
    Set<Subschema> own = parts.stream().map(part -> part.schema).collect(Collectors.toSet());
    List<Subschema> later =
        Stream.concat(
                own.stream()
                    .flatMap(schema -> translator.facts.inPlace(schema).stream())
                    .filter(each -> each.data() instanceof Map && !own.contains(each))
                    .flatMap(MemberSchemas::all),
                keys(PATTERNS).size() > 1
                    ? own.stream()
                        .flatMap(schema -> schema.keyword(PATTERNS).members().values().stream())
                    : Stream.empty())
            .filter(translator.extensions::cleansAnywhere)
            .toList();
    if (later.isEmpty()
        || own.stream()
            .flatMap(MemberSchemas::all)
            .noneMatch(translator.extensions::checksAnywhere)) {
      return List.of();
    }
    Function<List<Use>, Draft> again =
        uses -> checksOf(uses, later.stream().anyMatch(this::hasMembers));
    List<Draft> drafts =
        new ArrayList<>(List.of(containers(again, joinable() == Taken.ALL_MEMBERS)));
    for (String pattern : joinable() == Taken.ALL_MEMBERS ? List.<String>of() : keys(PATTERNS)) {
      var object = new Draft(ObjectType.TYPE, place());
      object.add(
          ObjectType.ENTRIES,
          keyed(
              again.apply(uses(schema -> Stream.of(schema.keyword(PATTERNS).at(pattern)))),
              pattern),
          place());
      drafts.add(Draft.json(place()).set(JsonType.OBJECT, object, place()));
    }
    return drafts;
  }

  private Draft checksOf(List<Use> uses, boolean isCleanedInside) {
    if (uses.stream().map(Use::target).noneMatch(translator.extensions::checksAnywhere)) {
      return joined(List.of());
    }
    return isCleanedInside && uses.stream().map(Use::target).anyMatch(this::hasMembers)
        ? joined(uses)
        : Phases.checksOf(translator, uses).set(PresenceOptions.OPTIONAL, true, place());
  }

  private Draft containers(Function<List<Use>, Draft> member, boolean withPatterns) {
    Draft both = Draft.json(place());
    var object = new Draft(ObjectType.TYPE, place());
    Map<String, Draft> keys = new LinkedHashMap<>();
    keys(PROPERTIES)
        .forEach(
            name ->
                keys.put(name, member.apply(uses(schema -> ofKey(schema, name, withPatterns)))));
    object.set(ObjectType.KEYS, keys, place());
    if (withPatterns) {
      for (String pattern : keys(PATTERNS)) {
        object.add(
            ObjectType.ENTRIES,
            keyed(
                member.apply(
                    uses(
                        schema -> orOthers(schema, List.of(schema.keyword(PATTERNS).at(pattern))))),
                pattern),
            place());
      }
      addIfAny(
          uses(schema -> Stream.of(schema.keyword(OTHERS))),
          member,
          others -> object.add(ObjectType.ENTRIES, others, place()));
    }
    var array = new Draft(ArrayType.TYPE, place());
    int positions = parts.stream().mapToInt(part -> positions(part.schema).size()).max().orElse(0);
    for (int index = 0; index < positions; index++) {
      int at = index;
      array.add(
          ArrayType.LIST,
          member.apply(
              uses(
                  schema ->
                      Stream.of(
                          at < positions(schema).size()
                              ? positions(schema).get(at)
                              : rest(schema)))),
          place());
    }
    addIfAny(
        uses(schema -> Stream.of(rest(schema))),
        member,
        rest -> array.set(ArrayType.ENTRIES, rest, place()));
    return both.set(JsonType.OBJECT, object, place()).set(JsonType.ARRAY, array, place());
  }

  /** A member without a schema must not get one, or it would count as evaluated. */
  private static void addIfAny(
      List<Use> uses, Function<List<Use>, Draft> member, Consumer<Draft> add) {
    if (!uses.isEmpty()) {
      add.accept(member.apply(uses));
    }
  }

  private Draft keyed(Draft member, String pattern) {
    return member.set(CommonOptions.KEY, regex(pattern).toString(), place());
  }

  /**
   * Merges the schemas of one member, and leaves it to the parts to require it. A member with
   * members of its own becomes a definition, since it may be recursive.
   */
  private Draft joined(List<Use> uses) {
    if (uses.isEmpty()) {
      return Draft.any(place()).set(PresenceOptions.OPTIONAL, true, place());
    }
    Subschema first = uses.get(0).target();
    Supplier<Draft> body =
        () -> {
          Draft draft = Phases.of(translator, uses);
          draft.move(option -> ExtensionFacts.REQUIRING.contains(option.name()), Draft.json(first));
          return draft.set(PresenceOptions.OPTIONAL, true, first);
        };
    return uses.stream().map(Use::target).anyMatch(this::hasMembers)
        ? translator.defined(uses, first, body, first)
        : body.get();
  }

  private boolean hasMembers(Subschema schema) {
    return translator.facts.inPlace(schema).stream()
        .filter(each -> each.data() instanceof Map)
        .anyMatch(
            each ->
                all(each).findAny().isPresent()
                    || each.keyword("$dynamicRef").exists()
                    || each.keyword("$recursiveRef").exists());
  }

  private List<Use> uses(Function<Subschema, Stream<Subschema>> inPart) {
    return parts.stream()
        .flatMap(
            part ->
                inPart
                    .apply(part.schema)
                    .filter(member -> member.data() instanceof Map)
                    .map(member -> new Use(member, part.around.apart())))
        .toList();
  }

  private Stream<Subschema> ofKey(Subschema schema, String name, boolean withPatterns) {
    Subschema declared = schema.keyword(PROPERTIES).at(name);
    if (declared.data() instanceof Map && translator.facts.isRefused(declared)) {
      return Stream.empty();
    }
    Stream<Subschema> matching =
        schema.keyword(PATTERNS).members().values().stream()
            .filter(each -> regex(each.key()).test(name));
    return withPatterns
        ? orOthers(schema, Stream.concat(Stream.of(declared), matching).toList())
        : Stream.of(declared);
  }

  private static Stream<Subschema> orOthers(Subschema schema, List<Subschema> own) {
    return own.stream().anyMatch(Subschema::exists)
        ? own.stream()
        : Stream.of(schema.keyword(OTHERS));
  }

  private static Stream<Subschema> all(Subschema schema) {
    return Stream.of(
            schema.keyword(PROPERTIES).members().values(),
            schema.keyword(PATTERNS).members().values(),
            positions(schema),
            List.of(schema.keyword(OTHERS), rest(schema)))
        .flatMap(Collection::stream)
        .filter(member -> member.data() instanceof Map);
  }

  private static List<Subschema> positions(Subschema schema) {
    return List.copyOf(
        schema.keyword(hasListOfItems(schema) ? "items" : "prefixItems").members().values());
  }

  private static Subschema rest(Subschema schema) {
    return schema.keyword(hasListOfItems(schema) ? "additionalItems" : "items");
  }

  private static boolean hasListOfItems(Subschema schema) {
    return schema.keyword("items").data() instanceof List;
  }

  private List<String> keys(String keyword) {
    return parts.stream()
        .flatMap(part -> part.schema.keyword(keyword).members().keySet().stream())
        .distinct()
        .toList();
  }

  private Regex regex(String pattern) {
    return ValueKeywords.regex(translator.parser, pattern, place());
  }

  private Subschema place() {
    return parts.get(parts.size() - 1).schema;
  }
}
