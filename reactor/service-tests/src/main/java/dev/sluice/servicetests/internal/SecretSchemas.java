package dev.sluice.servicetests.internal;

import static java.util.Objects.requireNonNull;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import dev.sluice.internal.data.Booleans;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.model.Reference;
import dev.sluice.internal.run.Nested;
import dev.sluice.spi.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a schema calls {@code secret}, in a response and in the schema itself. The response
 * may be invalid, so wherever it is unclear which schema a value has, the value counts as secret.
 */
final class SecretSchemas {
  /** Options that move members, so that their paths in the schema and in the response differ. */
  private static final Set<String> RESHAPING = Set.of("rename", "flatten", "deepen");

  private static final Set<Nested.Shape> SAME_VALUE =
      Set.of(Nested.Shape.SAME_VALUE, Nested.Shape.USE);
  private static final Set<Nested.Shape> ANY_MEMBER =
      Set.of(Nested.Shape.POSITIONS, Nested.Shape.OTHER_KEYS, Nested.Shape.FILTER);
  private static final Set<Nested.Shape> MEMBERS =
      Set.of(
          Nested.Shape.KEYS, Nested.Shape.POSITIONS, Nested.Shape.OTHER_KEYS, Nested.Shape.FILTER);
  private static final Set<Nested.Shape> APPLIED =
      EnumSet.complementOf(EnumSet.of(Nested.Shape.DEFINITIONS));

  /** Stands in for a schema that a reference will give. */
  private static final Schema UNKNOWN = Schemas.any().secret();

  private final Schema root;
  private final Map<String, List<Schema>> definitions = new HashMap<>();
  private final Set<Schema> withSecretMembers = Collections.newSetFromMap(new IdentityHashMap<>());

  SecretSchemas(Schema root) {
    this.root = root;
    Set<Schema> all = reach(List.of(root), EnumSet.allOf(Nested.Shape.class));
    for (Schema schema : all) {
      named(schema, "definitions")
          .forEach(
              (name, definition) ->
                  definitions
                      .computeIfAbsent(name, unused -> new ArrayList<>())
                      .addAll(schemas(definition)));
    }
    all.stream().filter(this::hasSecretMembers).forEach(withSecretMembers::add);
  }

  boolean hasAny() {
    return reach(List.of(root), APPLIED).stream().anyMatch(SecretSchemas::isSecret);
  }

  /** Returns a response with each secret part replaced. */
  @Nullable Object hideIn(@Nullable Object value, Function<Object, Object> replacement) {
    return hideIn(value, List.of(root), replacement);
  }

  /** Returns a violation's path without the keys that are part of a secret value. */
  String hideInPath(String pointer) {
    var shown = new StringBuilder();
    List<Schema> given = List.of(root);
    boolean inSecret = false;
    for (String segment : pointer.isEmpty() ? new String[0] : pointer.substring(1).split("/", -1)) {
      List<Schema> schemas = List.copyOf(reach(given, SAME_VALUE));
      String key = Pointers.unescape(segment);
      inSecret |= schemas.stream().anyMatch(SecretSchemas::isSecret);
      boolean declared =
          schemas.stream()
              .anyMatch(schema -> isArray(schema) || named(schema, "keys").containsKey(key));
      shown.append('/').append(inSecret && !declared ? Mask.HIDDEN : segment);
      given = ofMember(schemas, key);
    }
    return shown.toString();
  }

  /** Returns the schema as data, without the arguments that could reveal a secret value. */
  Object describe() {
    List<Schema> secret = new ArrayList<>();
    for (Schema schema : reach(List.of(root), EnumSet.allOf(Nested.Shape.class))) {
      if (isSecret(schema)) {
        secret.add(schema);
      }
      named(schema, "keys").entrySet().stream()
          .filter(key -> CredentialNames.isCredential(key.getKey()))
          .forEach(key -> secret.addAll(schemas(key.getValue())));
    }
    return requireNonNull(describe(root, false, reach(secret, APPLIED)));
  }

  private @Nullable Object hideIn(
      @Nullable Object value, List<Schema> given, Function<Object, Object> replacement) {
    if (value == null) {
      return null;
    }
    Set<Schema> schemas = reach(given, SAME_VALUE);
    List<Schema> holders = schemas.stream().filter(withSecretMembers::contains).toList();
    if (schemas.stream().anyMatch(SecretSchemas::isSecret)) {
      return replacement.apply(value);
    } else if (holders.isEmpty()) {
      return value;
    } else if (schemas.stream().anyMatch(SecretSchemas::reshapes)
        || !holders.stream().allMatch(holder -> fits(value, holder))) {
      return replacement.apply(value);
    } else if (value instanceof List<?> entries) {
      List<@Nullable Object> shown = new ArrayList<>();
      for (Object entry : entries) {
        shown.add(hideIn(entry, ofMember(holders, ""), replacement));
      }
      return shown;
    }
    Map<String, @Nullable Object> shown = new LinkedHashMap<>();
    for (var field : Values.asMap(value).entrySet()) {
      shown.put(
          field.getKey(), hideIn(field.getValue(), ofMember(holders, field.getKey()), replacement));
    }
    return shown;
  }

  private static @Nullable Object describe(
      @Nullable Object argument, boolean hidden, Set<Schema> secret) {
    if (argument instanceof Schema schema) {
      Map<String, @Nullable Object> data =
          new LinkedHashMap<>(Map.of("type", schema.type().name()));
      schema
          .options()
          .forEach((name, each) -> data.put(name, describe(each, secret.contains(schema), secret)));
      return data;
    } else if (argument instanceof Map<?, ?> map) {
      Map<Object, @Nullable Object> data = new LinkedHashMap<>();
      map.forEach((key, each) -> data.put(key, describe(each, hidden, secret)));
      return data;
    } else if (argument instanceof List<?> list) {
      return list.stream().map(each -> describe(each, hidden, secret)).toList();
    } else if (argument instanceof Ref ref) {
      return "<<<" + RefWriter.label(Reference.of(ref)) + ">>>";
    } else if (hidden && !(argument instanceof Boolean)) {
      return Mask.HIDDEN;
    }
    return argument instanceof String text
        ? CredentialNames.replaceIn(text, credential -> Mask.HIDDEN)
        : argument;
  }

  private List<Schema> ofMember(List<Schema> holders, String key) {
    List<Schema> found = new ArrayList<>();
    for (Schema holder : holders) {
      Object declared = named(holder, "keys").get(key);
      found.addAll(declared != null ? schemas(declared) : children(holder, ANY_MEMBER));
    }
    return found;
  }

  private boolean hasSecretMembers(Schema schema) {
    return reach(children(schema, MEMBERS), APPLIED).stream().anyMatch(SecretSchemas::isSecret);
  }

  /** Returns the schemas, and all that they lead to through options of these shapes. */
  private Set<Schema> reach(List<Schema> start, Set<Nested.Shape> shapes) {
    Set<Schema> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Schema> open = new ArrayDeque<>(start);
    while (!open.isEmpty()) {
      Schema schema = open.pop();
      if (seen.add(schema)) {
        open.addAll(children(schema, shapes));
      }
    }
    return seen;
  }

  private List<Schema> children(Schema schema, Set<Nested.Shape> shapes) {
    List<Schema> children = new ArrayList<>();
    for (Option<?, ?> option : schema.type().options()) {
      if (option.reader() instanceof Nested<?> nested && shapes.contains(nested.shape())) {
        Object argument = schema.options().get(option.name());
        children.addAll(
            argument instanceof String name
                ? definitions.getOrDefault(name, List.of())
                : schemas(argument));
      }
    }
    return children;
  }

  private static List<Schema> schemas(@Nullable Object argument) {
    if (argument instanceof Map<?, ?> map) {
      return schemas(map.values());
    } else if (argument instanceof Collection<?> entries) {
      return entries.stream().flatMap(entry -> schemas(entry).stream()).toList();
    } else if (argument instanceof Schema schema) {
      return List.of(schema);
    }
    return argument instanceof Ref ? List.of(UNKNOWN) : List.of();
  }

  private static Map<String, @Nullable Object> named(Schema schema, String option) {
    return schema.options().get(option) instanceof Map<?, ?> map ? Values.asMap(map) : Map.of();
  }

  private static boolean isSecret(Schema schema) {
    Object flag = schema.options().get("secret");
    return flag != null && !Boolean.FALSE.equals(Booleans.parse(flag));
  }

  private static boolean reshapes(Schema schema) {
    return !Collections.disjoint(schema.options().keySet(), RESHAPING)
        || schema.options().get("keys") instanceof Ref;
  }

  private static boolean fits(Object value, Schema holder) {
    return isArray(holder) ? value instanceof List : value instanceof Map;
  }

  private static boolean isArray(Schema schema) {
    return schema.type().name().equals("array");
  }
}
