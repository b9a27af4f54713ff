package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Dialect;
import dev.sluice.Limit;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.files.SchemaParser;
import dev.sluice.internal.files.SchemaSource;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The documents of one load, with the identifiers and anchors in them. It finds where a reference
 * leads.
 */
final class DocumentIndex {
  private final ReadOptions reading;
  private final SchemaParser parser;
  private final Retrieval retrieval;

  /** By the URI they were fetched from and by their own id. Null if one could not be read. */
  private final Map<URI, @Nullable Subschema> resources = new HashMap<>();

  private final Set<URI> opening = new HashSet<>();
  private int documents;

  DocumentIndex(ReadOptions reading, SchemaParser parser) {
    this.reading = reading;
    this.parser = parser;
    this.retrieval = new Retrieval(reading);
  }

  /** Opens the root document. Returns null if its dialect is unknown. */
  @Nullable Subschema open(SchemaSource source) {
    return open(
        source,
        Uris.of(source.file()),
        Vocabulary.of(requireNonNullElse(reading.dialect(), Dialect.DRAFT_2020_12)));
  }

  /**
   * Returns the schema that a reference leads to. If there is none, it notes the mistake and
   * returns null.
   */
  @Nullable Subschema resolve(Subschema reference) {
    return resolve(reference, (String) reference.data());
  }

  @Nullable Subschema resolve(Subschema place, String reference) {
    URI uri = uri(place, reference);
    Subschema root = uri == null ? null : resource(uri, place);
    if (root == null) {
      return null;
    }
    String fragment = Uris.fragment(reference);
    Subschema target =
        fragment.isEmpty() || fragment.startsWith("/")
            ? follow(root, fragment)
            : root.resource().anchors.get(fragment);
    if (target == null || !target.exists()) {
      int last = fragment.lastIndexOf('/');
      Set<String> near =
          fragment.startsWith("/")
              ? follow(root, fragment.substring(0, last)).members().keySet()
              : root.resource().anchors.keySet();
      parser.mistake(
          place.origin(),
          Texts.quote(reference)
              + " leads nowhere"
              + Suggestions.hint(fragment.substring(last + 1), near));
      return null;
    }
    return target;
  }

  static Subschema follow(Subschema root, String pointer) {
    Subschema place = root;
    for (String segment : Stream.of(pointer.split("/", -1)).skip(1).toList()) {
      place = place.at(Pointers.unescape(segment));
    }
    return place;
  }

  private @Nullable URI uri(Subschema place, String reference) {
    try {
      return Uris.resolve(place.resource().uri, reference);
    } catch (URISyntaxException e) {
      parser.mistake(place.origin(), Texts.quote(reference) + " is no URI");
      return null;
    }
  }

  private @Nullable Subschema resource(URI uri, Subschema referrer) {
    if (!resources.containsKey(uri)) {
      parser.limits().require(Limit.INCLUDES, ++documents);
      SchemaFile file = retrieval.find(uri, referrer, parser);
      SchemaSource source =
          file == null
              ? null
              : parser.read(file, referrer.origin(), Texts.quote(file.name()) + " cannot be read");
      resources.put(uri, source == null ? null : open(source, uri, referrer.resource().vocabulary));
    }
    return resources.get(uri);
  }

  private @Nullable Subschema open(SchemaSource source, URI uri, Vocabulary inherited) {
    String name = requireNonNullElse(uri.getPath(), "").replaceAll(".*/|\\.\\w+$", "");
    var document =
        new Subschema(source.data(), source.origin(), name.isEmpty() ? "root" : name, null);
    document.startResource(uri, inherited);
    opening.add(uri);
    boolean isOpenApi = Dialects.isOpenApi(source.data());
    Vocabulary vocabulary = isOpenApi ? ofOpenApi(document) : vocabulary(document.at("$schema"));
    opening.remove(uri);
    if (vocabulary == null) {
      return null;
    }
    document.startResource(uri, vocabulary);
    resources.put(uri, document);
    (isOpenApi ? document.named().values() : List.of(document)).forEach(this::scan);
    retrieval.remember(document, uri, source.file());
    return document;
  }

  private @Nullable Vocabulary ofOpenApi(Subschema document) {
    Dialect dialect = Dialects.ofOpenApi(document.data());
    if (dialect == null) {
      parser.mistake(document.origin(), "Sluice reads OpenAPI 3.0 to 3.2, and not this version");
      return null;
    }
    Subschema other = document.at("jsonSchemaDialect");
    Vocabulary vocabulary = other.exists() ? vocabulary(other) : Vocabulary.of(dialect);
    return vocabulary != null && vocabulary.dialect() == Dialect.DRAFT_2020_12
        ? Vocabulary.of(dialect)
        : vocabulary;
  }

  /** Returns the vocabulary that a {@code $schema} names, or else the inherited one. */
  private @Nullable Vocabulary vocabulary(Subschema declaration) {
    if (!(declaration.data() instanceof String name)) {
      return declaration.resource().vocabulary;
    }
    Dialect dialect = Dialects.named(name);
    if (dialect != null) {
      return Vocabulary.of(dialect);
    }
    URI uri = uri(declaration, name);
    if (uri == null || opening.contains(uri) || !retrieval.canFind(uri)) {
      parser.mistake(
          declaration.origin(),
          Texts.quote(name)
              + " is none of the drafts 4, 6, 7, 2019-09 and 2020-12, nor a meta-schema in a mapped folder that builds on one");
      return null;
    }
    Subschema meta = resource(uri, declaration);
    if (meta == null) {
      return null;
    }
    Vocabulary base = meta.resource().vocabulary;
    return meta.at("$vocabulary").exists()
        ? Vocabulary.declared(base.dialect(), meta.at("$vocabulary"), parser)
        : base;
  }

  /** Notes the identifiers and anchors in a schema. */
  private void scan(Subschema schema) {
    if (!(schema.data() instanceof Map)) {
      return;
    }
    Vocabulary vocabulary =
        requireNonNullElse(vocabulary(schema.at("$schema")), schema.resource().vocabulary);
    if (vocabulary.dialect() != schema.resource().vocabulary.dialect()) {
      schema.startResource(schema.resource().uri, vocabulary);
    }
    identify(
        schema, schema.keyword(vocabulary.dialect() == Dialect.DRAFT_4 ? "id" : "$id"), vocabulary);
    SchemaResource resource = schema.resource();
    if (schema.keyword("$anchor").data() instanceof String name) {
      anchor(name, schema);
    }
    if (schema.keyword("$dynamicAnchor").data() instanceof String name) {
      anchor(name, schema);
      resource.dynamicAnchors.put(name, schema);
    }
    if (schema.keyword("$recursiveAnchor").isTrue() && resource.root == schema) {
      resource.dynamicAnchors.put("", schema);
    }
    schema
        .members()
        .forEach(
            (name, argument) -> {
              Keyword keyword = vocabulary.keywords().get(name);
              if (keyword != null) {
                keyword.form().schemasIn(argument).forEach(this::scan);
              }
            });
  }

  private void identify(Subschema schema, Subschema id, Vocabulary vocabulary) {
    if (!(id.data() instanceof String text)) {
      return;
    }
    URI uri = text.isEmpty() || text.startsWith("#") ? null : uri(id, text);
    if (uri != null && !uri.equals(schema.resource().uri)) {
      schema.startResource(uri, vocabulary);
      Subschema earlier = resources.putIfAbsent(uri, schema);
      if (earlier != null
          && earlier.document() == schema.document()
          && !earlier.data().equals(schema.data())) {
        parser.mistake(id.origin(), "another schema has this identifier too");
      }
    }
    String fragment = Uris.fragment(text);
    if (!fragment.isEmpty() && !fragment.startsWith("/")) {
      anchor(fragment, schema);
    }
  }

  private void anchor(String name, Subschema schema) {
    Subschema earlier = schema.resource().anchors.putIfAbsent(name, schema);
    if (earlier != null && !earlier.data().equals(schema.data())) {
      parser.mistake(
          schema.origin(), "another schema has the anchor " + Texts.quote(name) + " too");
    }
  }
}
