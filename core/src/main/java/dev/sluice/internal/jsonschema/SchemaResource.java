package dev.sluice.internal.jsonschema;

import java.net.URI;
import java.util.HashMap;
import java.util.Map;

/**
 * A schema with a URI of its own, which is the base of the references and the scope of the anchors
 * in it.
 */
final class SchemaResource {
  final URI uri;
  final Vocabulary vocabulary;
  final Subschema root;
  final Map<String, Subschema> anchors = new HashMap<>();

  /** A {@code $recursiveAnchor} is among these under an empty name. */
  final Map<String, Subschema> dynamicAnchors = new HashMap<>();

  SchemaResource(URI uri, Vocabulary vocabulary, Subschema root) {
    this.uri = uri;
    this.vocabulary = vocabulary;
    this.root = root;
  }
}
