package dev.sluice.internal.jsonschema;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * What a schema's translation depends on besides the schema. One that is used in different
 * surroundings becomes several definitions, so that nothing is left to decide for each value.
 *
 * @param anchors the outermost schema for each dynamic anchor on the way here
 * @param exempt the properties that a schema for the same value has marked as not to be sent
 * @param isBase whether a subtype extends this schema, whose discriminator has then done its work
 */
record Surroundings(
    Map<String, Subschema> anchors, Filling filling, Set<String> exempt, boolean isBase) {
  /**
   * Which missing properties get their default. In a branch or a test, one could change the
   * verdict.
   */
  enum Filling {
    ALL,
    OPTIONAL,
    NONE
  }

  Surroundings entering(SchemaResource resource) {
    if (anchors.keySet().containsAll(resource.dynamicAnchors.keySet())) {
      return this;
    }
    Map<String, Subschema> all = new HashMap<>(resource.dynamicAnchors);
    all.putAll(anchors);
    return new Surroundings(all, filling, exempt, isBase);
  }

  Surroundings inBranch() {
    return filling == Filling.ALL
        ? new Surroundings(anchors, Filling.OPTIONAL, exempt, isBase)
        : this;
  }

  Surroundings inTest() {
    return new Surroundings(anchors, Filling.NONE, Set.of(), false);
  }

  Surroundings exempting(Set<String> properties) {
    return new Surroundings(anchors, filling, properties, isBase);
  }

  Surroundings asBase(boolean base) {
    return new Surroundings(anchors, filling, exempt, base);
  }
}
