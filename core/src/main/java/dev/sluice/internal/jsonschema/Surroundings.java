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
record Surroundings(Map<String, Subschema> anchors, Set<String> exempt, boolean isBase) {
  Surroundings entering(SchemaResource resource) {
    if (anchors.keySet().containsAll(resource.dynamicAnchors.keySet())) {
      return this;
    }
    Map<String, Subschema> all = new HashMap<>(resource.dynamicAnchors);
    all.putAll(anchors);
    return new Surroundings(all, exempt, isBase);
  }

  Surroundings inTest() {
    return new Surroundings(anchors, Set.of(), false);
  }

  Surroundings exempting(Set<String> properties) {
    return new Surroundings(anchors, properties, isBase);
  }

  Surroundings asBase(boolean base) {
    return new Surroundings(anchors, exempt, base);
  }
}
