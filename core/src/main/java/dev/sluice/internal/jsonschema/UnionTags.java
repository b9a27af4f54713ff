package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.types.json.JsonKind;
import dev.sluice.internal.types.json.JsonType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads from a {@code discriminator} which tags mean which branch of a union. No fault in it can
 * change a verdict, so each is a warning.
 */
final class UnionTags {
  private final Translation translation;
  private final SchemaFacts facts;
  private final Subschema discriminator;
  private final String key;

  private UnionTags(Translation translation, Subschema discriminator, String key) {
    this.translation = translation;
    this.facts = translation.translator.facts;
    this.discriminator = discriminator;
    this.key = key;
  }

  static Draft addTo(Draft choice, Translation translation, Subschema branches) {
    Subschema discriminator = translation.schema.keyword("discriminator");
    if (!(discriminator.at("propertyName").data() instanceof String key)) {
      return choice;
    }
    List<List<String>> tags = new UnionTags(translation, discriminator, key).of(branches);
    return tags.stream().allMatch(List::isEmpty)
        ? choice
        : choice.set(JsonType.TAGS, Map.of("key", key, "tags", tags), discriminator);
  }

  private List<List<String>> of(Subschema branches) {
    Map<String, Subschema> mapping = mapping(discriminator);
    Set<Subschema> reached = facts.inPlace(translation.schema);
    mapping.forEach(
        (tag, target) -> {
          if (!reached.contains(target)) {
            translation.ignore(
                discriminator.at("mapping").at(tag),
                "the mapping of " + Texts.quote(tag) + ", which leads to no branch");
          }
        });
    return branches.members().values().stream()
        .map(branch -> tags(branch, mapping, new HashSet<>()).distinct().toList())
        .toList();
  }

  /** Returns a branch's tags: from the mapping, its inner union, its fixed values or its name. */
  private Stream<String> tags(
      Subschema branch, Map<String, Subschema> mapping, Set<Subschema> seen) {
    Set<Subschema> conjuncts = facts.conjuncts(branch);
    List<String> mapped =
        mapping.keySet().stream().filter(tag -> conjuncts.contains(mapping.get(tag))).toList();
    List<String> inner = new ArrayList<>();
    for (Subschema union : conjuncts) {
      if (Subtypes.hasUnion(union) && seen.add(union)) {
        Map<String, Subschema> both = mapping(union.keyword("discriminator"));
        both.putAll(mapping);
        Subtypes.branches(union).forEach(each -> tags(each, both, seen).forEach(inner::add));
      }
    }
    if (!mapped.isEmpty()) {
      return Stream.concat(mapped.stream(), inner.stream());
    }
    List<String> fixed =
        Subtypes.fixedTags(branch, key, Set.of(), facts).stream().map(Values::text).toList();
    Optional<String> name =
        conjuncts.stream()
            .flatMap(each -> facts.target(each).stream())
            .map(Subschema::key)
            .findFirst();
    if (fixed.size() == 1 || (!fixed.isEmpty() && name.filter(fixed::contains).isEmpty())) {
      return fixed.stream();
    }
    return inner.isEmpty()
        ? name.filter(any -> JsonKind.OBJECT.isIn(facts.kinds(branch))).stream()
        : inner.stream();
  }

  private Map<String, Subschema> mapping(Subschema of) {
    Map<String, Subschema> mapping = new LinkedHashMap<>();
    if (key.equals(of.at("propertyName").data())) {
      of.at("mapping")
          .members()
          .forEach(
              (tag, to) ->
                  translation.translator.parser.tolerating(
                      () ->
                          mapping.put(
                              tag, requireNonNullElse(Subtypes.target(to, translation), to))));
    }
    return mapping;
  }
}
