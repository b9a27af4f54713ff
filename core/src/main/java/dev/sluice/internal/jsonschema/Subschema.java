package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.Origin;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place in a document: a schema, or an argument in one. There is one instance for each place, so
 * it can serve as a key.
 */
final class Subschema {
  private final Object data;
  private final Origin origin;
  private final String key;
  private final @Nullable Subschema parent;
  private final Map<String, Subschema> children = new HashMap<>();
  private @Nullable SchemaResource own;

  Subschema(Object data, Origin origin, String key, @Nullable Subschema parent) {
    this.data = data;
    this.origin = origin;
    this.key = key;
    this.parent = parent;
  }

  /** Returns the plain value here, or {@link Nothing}. */
  Object data() {
    return data;
  }

  Origin origin() {
    return origin;
  }

  /** Returns the key or index that leads here, or the name of the document. */
  String key() {
    return key;
  }

  boolean exists() {
    return data != Nothing.MISSING;
  }

  boolean isTrue() {
    return data.equals(true);
  }

  Subschema at(String member) {
    return children.computeIfAbsent(
        member,
        unused ->
            new Subschema(Nothing.memberOrMissing(data, member), origin.at(member), member, this));
  }

  /** Returns the members of an object or the entries of a list, in order. */
  Map<String, Subschema> members() {
    Stream<String> keys =
        data instanceof Map
            ? Values.asMap(data).keySet().stream()
            : IntStream.range(0, data instanceof List<?> list ? list.size() : 0)
                .mapToObj(Integer::toString);
    Map<String, Subschema> members = new LinkedHashMap<>();
    keys.forEach(member -> members.put(member, at(member)));
    return members;
  }

  /** Returns a keyword's argument, which {@link #exists} only if it is in force and valid. */
  Subschema keyword(String name) {
    Keyword keyword = resource().vocabulary.keywords().get(name);
    return keyword != null && !isHiddenByRef(name) && keyword.form().admits(at(name).data)
        ? at(name)
        : new Subschema(Nothing.MISSING, origin, name, this);
  }

  boolean isHiddenByRef(String name) {
    return resource().vocabulary.refReplacesSiblings()
        && at("$ref").data instanceof String
        && !name.equals("$ref")
        && !name.equals(Extension.NAME);
  }

  Subschema document() {
    return parent == null ? this : parent.document();
  }

  /** Returns the schemas that a document has by name. */
  Map<String, Subschema> named() {
    if (Dialects.isOpenApi(data)) {
      return at("components").at("schemas").members();
    }
    Map<String, Subschema> named = at("definitions").members();
    named.putAll(at("$defs").members());
    return named;
  }

  SchemaResource resource() {
    return own != null ? own : requireNonNull(parent).resource();
  }

  SchemaResource startResource(URI uri, Vocabulary vocabulary) {
    own = new SchemaResource(uri, vocabulary, this);
    return own;
  }
}
