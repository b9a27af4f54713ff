package dev.sluice.internal.jsonschema;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.json.JsonKind;
import dev.sluice.internal.types.json.JsonType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Handles OpenAPI's {@code discriminator} where subtypes extend a schema through {@code allOf}. In
 * plain JSON Schema the subtypes would go unchecked without a union, and the references would be
 * circular with one. So here the tag selects the subtype.
 */
final class Subtypes {
  private final Translation translation;
  private final SchemaFacts facts;
  private final Subschema parent;
  private final Subschema discriminator;

  /** The tags of each subtype. */
  private final Map<Subschema, List<Object>> tags = new LinkedHashMap<>();

  private Subtypes(Translation translation, Subschema parent) {
    this(translation, parent, branches(parent));
  }

  private Subtypes(Translation translation, Subschema parent, Collection<Subschema> branches) {
    this.translation = translation;
    this.facts = translation.translator.facts;
    this.parent = parent;
    this.discriminator = parent.keyword("discriminator");
    Map<String, Subschema> components = parent.document().named();
    branches.forEach(branch -> tags.put(branch, new ArrayList<>()));
    discriminator.at("mapping").members().forEach((tag, to) -> map(tag, to));
    if (branches(parent).isEmpty()) {
      components.values().stream()
          .filter(component -> facts.conjuncts(component).contains(parent))
          .forEach(heir -> tags.putIfAbsent(heir, new ArrayList<>()));
    }
    tags.forEach(
        (subtype, mapped) -> {
          if (mapped.isEmpty()) {
            mapped.addAll(ownTags(subtype));
          }
        });
  }

  static void requireKey(Translation translation, Subschema argument) {
    if (argument.at("propertyName").data() instanceof String) {
      return;
    }
    if (hasUnion(translation.schema)) {
      translation.ignore(argument, "a discriminator without a propertyName");
    } else {
      translation.mistake(argument, "a discriminator needs a propertyName");
    }
  }

  /** Whether the schema has a discriminator, and one of these branches extends the schema. */
  static boolean branchesExtendUnion(Translation translation, Subschema branches) {
    return translation.schema.keyword("discriminator").at("propertyName").data() instanceof String
        && isCircle(translation.schema, branches.members().values(), translation.translator.facts);
  }

  /** Selects by tag among branches that extend their union, unless that has already happened. */
  static void pick(Translation translation, Subschema branches) {
    if (!translation.around.isBase()) {
      translation.add(
          new Subtypes(translation, translation.schema, branches.members().values()).choice());
    }
  }

  static boolean hasUnion(Subschema schema) {
    return !branches(schema).isEmpty();
  }

  private static boolean isCircle(
      Subschema union, Collection<Subschema> branches, SchemaFacts facts) {
    return branches.stream().anyMatch(branch -> facts.inPlace(branch).contains(union));
  }

  /** Hands the value to the subtype that its tag selects. Returns false if there is no subtype. */
  static boolean dispatch(Translation translation) {
    boolean dispatches = dispatches(translation);
    if (dispatches) {
      translation.add(new Subtypes(translation, translation.schema).choice());
    }
    return dispatches;
  }

  static boolean dispatches(Translation translation) {
    Subschema schema = translation.schema;
    return !translation.around.isBase()
        && schema.keyword("discriminator").at("propertyName").data() instanceof String
        && branches(schema).isEmpty()
        && !new Subtypes(translation, schema).tags.keySet().stream().allMatch(schema::equals);
  }

  /** Whether an {@code allOf} part is a base whose discriminator may have chosen this schema. */
  static boolean isBaseOf(Translation translation, Subschema part) {
    SchemaFacts facts = translation.translator.facts;
    Subschema schema = translation.schema;
    return facts.conjuncts(part).stream()
        .filter(each -> each.keyword("discriminator").exists())
        .anyMatch(
            parent ->
                hasUnion(parent)
                    ? isCircle(parent, branches(parent), facts)
                        && branches(parent).stream()
                            .anyMatch(branch -> facts.inPlace(branch).contains(schema))
                    : translation.around.isBase()
                        || new Subtypes(translation, parent)
                            .tags.keySet().stream()
                                .anyMatch(subtype -> facts.conjuncts(subtype).contains(schema)));
  }

  static Collection<Subschema> branches(Subschema schema) {
    return Stream.of("oneOf", "anyOf")
        .flatMap(keyword -> schema.keyword(keyword).members().values().stream())
        .toList();
  }

  /** Returns the schema that an entry of a mapping names. */
  static @Nullable Subschema target(Subschema to, Translation translation) {
    String name = Values.text(to.data());
    Subschema component = to.document().named().get(name);
    return component != null ? component : translation.translator.index.resolve(to, name);
  }

  private void map(String tag, Subschema to) {
    Subschema target = target(to, translation);
    if (target == null) {
      return;
    }
    Optional<Subschema> subtype =
        hasUnion(parent)
            ? tags.keySet().stream()
                .filter(branch -> facts.target(branch).orElse(branch) == target)
                .findFirst()
                .or(
                    () ->
                        tags.keySet().stream()
                            .filter(
                                branch ->
                                    target != parent && facts.inPlace(branch).contains(target))
                            .findFirst())
            : Optional.of(target);
    subtype
        .map(each -> tags.computeIfAbsent(each, unused -> new ArrayList<>()))
        .ifPresent(
            own -> {
              own.add(tag);
              // The keys of a mapping are texts, also where the tags are not.
              if (tag.matches("true|false")) {
                own.add(Boolean.valueOf(tag));
              } else if (tag.matches("-?\\d{1,18}")) {
                own.add(Long.valueOf(tag));
              }
            });
  }

  /**
   * Without a mapping, a subtype's tags are the values that it fixes for the key, or else its name.
   */
  private List<Object> ownTags(Subschema subtype) {
    List<Object> fixed = fixedTags(subtype, key(), facts.conjuncts(parent), facts);
    Subschema named =
        branches(parent).contains(subtype) ? facts.target(subtype).orElse(null) : subtype;
    if (named != null && (fixed.isEmpty() || (fixed.size() > 1 && fixed.contains(named.key())))) {
      return List.of(named.key());
    } else if (fixed.isEmpty()
        && !subtype.keyword("$ref").exists()
        && facts.kinds(subtype) != JsonKind.NULL.bit()) {
      translation.mistake(
          subtype,
          "the discriminator cannot pick this branch: it has no name and no fixed value for "
              + Texts.quote(key()));
    }
    return fixed;
  }

  private String key() {
    return String.valueOf(discriminator.at("propertyName").data());
  }

  private Draft choice() {
    List<Draft> branches = new ArrayList<>();
    tags.forEach(
        (subtype, values) -> {
          Draft body =
              translation.translator.use(
                  subtype, translation.around.inBranch().asBase(subtype == parent), discriminator);
          Draft tag = Draft.json(discriminator).set(JsonType.ENUM, values, discriminator);
          Draft tagged =
              Draft.json(discriminator)
                  .set(JsonType.KINDS, List.of(JsonKind.OBJECT.label()), discriminator)
                  .set(
                      JsonType.OBJECT,
                      new Draft(ObjectType.TYPE, discriminator)
                          .set(ObjectType.KEYS, Map.of(key(), tag), discriminator),
                      discriminator);
          branches.add(
              values.isEmpty()
                  ? body
                  : Draft.json(subtype).set(JsonType.ALL_OF, List.of(tagged, body), discriminator));
        });
    return Draft.json(discriminator).set(JsonType.ANY_OF, branches, discriminator);
  }

  /** Returns the values that a subtype fixes for the key, other than through what it inherits. */
  static List<Object> fixedTags(
      Subschema subtype, String key, Set<Subschema> inherited, SchemaFacts facts) {
    return facts.conjuncts(subtype).stream()
        .filter(each -> !inherited.contains(each))
        .map(each -> each.keyword("properties").at(key))
        .filter(Subschema::exists)
        .map(
            property ->
                Stream.concat(
                        facts.arguments(property, "const"),
                        facts
                            .arguments(property, "enum")
                            .limit(1)
                            .flatMap(values -> values.members().values().stream()))
                    .map(Subschema::data)
                    .filter(Values::isScalar)
                    .toList())
        .filter(values -> !values.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
