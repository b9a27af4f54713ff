package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.files.LoadedSchema;
import dev.sluice.internal.jsonschema.TranslationContext.Taken;
import dev.sluice.internal.jsonschema.Translator.Use;
import dev.sluice.internal.types.common.Assertions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.common.PresenceOptions;
import dev.sluice.internal.types.json.JsonType;
import dev.sluice.internal.types.logic.LogicTypes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Translates all the schemas that one value has to pass, across {@code $ref} and {@code allOf}, so
 * that the order of the document decides nothing: first come the standard's keywords, then all the
 * cleaning of {@code x-sluice}, then all its checks.
 *
 * <p>A branch has phases of its own, which run with the standard's keywords around it. So where a
 * check inside a branch meets a cleaning outside it, or the other way round, that check runs once
 * more at the end.
 */
final class Phases {
  private static final Set<String> COMBINING =
      Set.of("$ref", "$dynamicRef", "$recursiveRef", "allOf");
  private static final Set<String> WITHOUT_VERDICT = Set.of("title", "description", Extension.NAME);
  private static final Set<String> BRANCHING =
      Set.of("anyOf", "oneOf", "discriminator", "not", "if", "dependentSchemas", "dependencies");

  private final Translator translator;
  private final List<Use> uses;

  /** The schemas in post-order, each with the chain of schemas leading to it, nearest first. */
  private final Map<Translation, List<Subschema>> conjuncts = new LinkedHashMap<>();

  private final Set<Subschema> seen = new HashSet<>();
  private final MemberSchemas members;

  private Phases(Translator translator, List<Use> uses) {
    this.translator = translator;
    this.uses = uses;
    uses.forEach(use -> collect(use.target(), use.around(), List.of()));
    this.members = new MemberSchemas(translator, List.copyOf(conjuncts.keySet()));
  }

  static Draft of(Translator translator, List<Use> uses) {
    return new Phases(translator, uses).draft();
  }

  /** Returns the checks of {@code x-sluice} alone, for a value that has passed these schemas. */
  static Draft checksOf(Translator translator, List<Use> uses) {
    Subschema place = uses.get(0).target();
    List<LoadedSchema> checks =
        new Phases(translator, uses)
            .parts().stream().map(Extension.Parts::checks).filter(Objects::nonNull).toList();
    return checks.isEmpty()
        ? Draft.any(place)
        : new Draft(LogicTypes.AND, place)
            .set(LogicTypes.STEPS, checks, place)
            .set(PresenceOptions.NULLABLE, true, place);
  }

  /** Whether a schema has separate phases: it dispatches to a subtype, or it is {@code raw}. */
  static boolean standsApart(Translation schema) {
    return ExtensionFacts.options(schema.schema).containsKey(CommonOptions.RAW.name())
        || Subtypes.dispatches(schema);
  }

  private void collect(Subschema schema, TranslationContext around, List<Subschema> way) {
    if (!(schema.data() instanceof Map) || !seen.add(schema)) {
      return;
    }
    var translation = new Translation(translator, schema, around);
    if ((way.isEmpty() && uses.size() == 1)
        ? Subtypes.dispatches(translation)
        : standsApart(translation)) {
      return;
    }
    List<Subschema> wayHere = Stream.concat(Stream.of(schema), way.stream()).toList();
    for (String name :
        Values.asMap(schema.data()).keySet().stream()
            .filter(COMBINING::contains)
            .sorted()
            .toList()) {
      Subschema argument = schema.keyword(name);
      Subschema target =
          argument.data() instanceof String ? LogicKeywords.target(translation, argument) : null;
      if (target != null) {
        collect(target, translation.around, wayHere);
      }
      argument
          .members()
          .values()
          .forEach(
              part ->
                  collect(
                      part,
                      translation.around.asBase(Subtypes.isBaseOf(translation, part)),
                      wayHere));
    }
    conjuncts.put(translation, wayHere);
  }

  private Draft draft() {
    Subschema place = uses.get(0).target();
    List<Subschema> deciding = schemas().filter(Phases::decides).toList();
    // A schema that only delegates leaves the phases to its target.
    if (uses.size() == 1 && deciding.size() <= 1 && !deciding.contains(place)) {
      return new Translation(translator, place, uses.get(0).around()).run();
    }
    Taken taken =
        members.areToBeJoined(deciding.size() > 1)
            ? members.joinable()
            : needsPhases(deciding) ? Taken.EXTENSION : Taken.NOTHING;
    Draft whole = standard(taken);
    List<Object> also = new ArrayList<>();
    List<Extension.Parts> parts = taken == Taken.NOTHING ? List.of() : parts();
    if (whole.get(JsonType.ALSO) instanceof LoadedSchema own) {
      also.add(own);
    }
    parts.stream().map(Extension.Parts::cleaning).filter(Objects::nonNull).forEach(also::add);
    parts.stream().map(Extension.Parts::checks).filter(Objects::nonNull).forEach(also::add);
    Stream.concat(branchesToRecheck(), members.toRecheck().stream())
        .forEach(again -> also.add(again.set(CommonOptions.RAW, true, place)));
    parts.stream().map(Extension.Parts::loading).filter(Objects::nonNull).forEach(also::add);
    if (taken != Taken.NOTHING && strips()) {
      whole.set(PresenceOptions.STRIP_EMPTY, true, place);
    }
    if (schemas()
            .anyMatch(each -> ExtensionFacts.options(each).containsKey(Assertions.OPTION.name()))
        && schemas().noneMatch(translator.extensions::cleansAnywhere)) {
      whole.set(JsonType.ASSERTS_EARLY, true, place);
    }
    return also.isEmpty()
        ? whole
        : whole.set(JsonType.ALSO, also.size() == 1 ? also.get(0) : also, place);
  }

  private boolean needsPhases(List<Subschema> deciding) {
    return uses.size() > 1
        || deciding.stream().anyMatch(ExtensionFacts::hasSeverity)
        || (deciding.size() > 1
            && deciding.stream()
                .anyMatch(each -> ExtensionFacts.cleans(each) || ExtensionFacts.checks(each)));
  }

  private Draft standard(Taken taken) {
    Use first = uses.get(0);
    if (uses.size() == 1) {
      var translation = new Translation(translator, first.target(), first.around().without(taken));
      if (translation.around.lacks(Taken.NAMED_MEMBERS)) {
        translation.add(members.joined());
      }
      return translation.run();
    }
    Draft whole = Draft.json(first.target());
    List<Draft> all =
        new ArrayList<>(
            taken.compareTo(Taken.NAMED_MEMBERS) >= 0 ? List.of(members.joined()) : List.of());
    for (Use use : uses) {
      Draft part = translator.draft(use.target(), use.around().without(taken));
      part.move(PresenceOptions.DEFAULT::equals, whole);
      all.add(part);
    }
    return whole.set(JsonType.ALL_OF, all, first.target());
  }

  private List<Extension.Parts> parts() {
    List<Subschema> all = schemas().toList();
    return conjuncts.entrySet().stream()
        .filter(each -> each.getKey().schema.keyword(Extension.NAME).exists())
        .map(each -> new Extension(each.getKey(), all).parts(each.getValue(), strips()))
        .toList();
  }

  private Stream<Draft> branchesToRecheck() {
    return schemas().noneMatch(ExtensionFacts::cleans)
        ? Stream.empty()
        : conjuncts.keySet().stream()
            .filter(each -> checksInBranch(each.schema))
            .map(each -> new Translation(translator, each.schema, each.around).run(BRANCHING));
  }

  private boolean checksInBranch(Subschema schema) {
    return Stream.concat(
            Stream.of("anyOf", "oneOf", "dependentSchemas", "dependencies")
                .flatMap(name -> schema.keyword(name).members().values().stream()),
            Stream.of("not", "if", "then", "else").map(schema::keyword))
        .filter(branch -> branch.data() instanceof Map)
        .flatMap(branch -> translator.facts.inPlace(branch).stream())
        .anyMatch(
            each ->
                each.data() instanceof Map && !seen.contains(each) && ExtensionFacts.checks(each));
  }

  private boolean strips() {
    return schemas()
        .map(each -> ExtensionFacts.options(each).get(PresenceOptions.STRIP_EMPTY.name()))
        .anyMatch(flag -> flag != null && Boolean.TRUE.equals(Booleans.parse(flag)));
  }

  private Stream<Subschema> schemas() {
    return conjuncts.keySet().stream().map(each -> each.schema);
  }

  /** Whether a schema does more than hand the value on. */
  private static boolean decides(Subschema schema) {
    Map<String, Keyword> keywords = schema.resource().vocabulary.keywords();
    return ExtensionFacts.cleans(schema)
        || ExtensionFacts.checks(schema)
        || ExtensionFacts.hasSeverity(schema)
        || Values.asMap(schema.data()).keySet().stream()
            .anyMatch(
                name ->
                    !COMBINING.contains(name)
                        && !WITHOUT_VERDICT.contains(name)
                        && schema.keyword(name).exists()
                        && requireNonNull(keywords.get(name)).meaning()
                            != KeywordTable.READ_ELSEWHERE);
  }
}
