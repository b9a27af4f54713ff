package dev.sluice.internal.jsonschema;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * What a schema's translation depends on besides the schema. A schema that is used in different
 * contexts becomes several definitions, so that nothing is left to decide at run time.
 *
 * @param anchors the outermost schema for each dynamic anchor on the way here
 * @param exempt the properties that a schema for the same value has marked as not to be sent
 * @param isBase whether this schema is reached from a subtype, so its discriminator is skipped
 * @param taken what the value's {@link Phases} handle, and the schema therefore leaves out
 */
record TranslationContext(
    Map<String, Subschema> anchors, Set<String> exempt, boolean isBase, Taken taken) {
  static final TranslationContext OUTERMOST =
      new TranslationContext(Map.of(), Set.of(), false, Taken.NOTHING);

  /** What {@link Phases} has taken over. Each constant includes the earlier ones. */
  enum Taken {
    NOTHING,

    /** The cleaning and the checks of {@code x-sluice}. */
    EXTENSION,

    /** The schemas of declared properties, and of entries. */
    NAMED_MEMBERS,

    /** The schemas of all other properties. */
    ALL_MEMBERS
  }

  TranslationContext entering(SchemaResource resource) {
    if (anchors.keySet().containsAll(resource.dynamicAnchors.keySet())) {
      return this;
    }
    Map<String, Subschema> all = new HashMap<>(resource.dynamicAnchors);
    all.putAll(anchors);
    return new TranslationContext(all, exempt, isBase, taken);
  }

  /** Returns the context for a member, or for a schema that only tests. */
  TranslationContext apart() {
    return new TranslationContext(anchors, Set.of(), false, Taken.NOTHING);
  }

  /** Returns the context for a branch, which gets the same value but may not apply. */
  TranslationContext inBranch() {
    return new TranslationContext(anchors, exempt, false, Taken.NOTHING);
  }

  TranslationContext exempting(Set<String> properties) {
    return new TranslationContext(anchors, properties, isBase, taken);
  }

  TranslationContext asBase(boolean base) {
    return new TranslationContext(anchors, exempt, base, taken);
  }

  TranslationContext without(Taken parts) {
    return new TranslationContext(anchors, exempt, isBase, parts);
  }

  boolean lacks(Taken part) {
    return taken.compareTo(part) >= 0;
  }
}
