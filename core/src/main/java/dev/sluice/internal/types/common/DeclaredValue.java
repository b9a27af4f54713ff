package dev.sluice.internal.types.common;

import dev.sluice.internal.run.Args;
import dev.sluice.internal.run.Members;
import dev.sluice.internal.run.Nested;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.run.Trait;
import dev.sluice.spi.ExpressionLanguage;
import dev.sluice.spi.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What some schemas of one value declare of it, with those that they combine or refer to. It goes
 * by the names of types and options, since their packages lie above this one.
 */
final class DeclaredValue implements ExpressionLanguage.Declared {
  private static final Set<String> ONLY_TESTING = Set.of("not", "if");
  private static final Set<String> NAMING_KEYS = Set.of("requiredKeys", "mandatoryKeys");
  private static final Set<Object> TIME_FORMATS = Set.of("date", "date-time");

  private final Set<Args> schemas = new LinkedHashSet<>();
  private final Set<String> keys = new LinkedHashSet<>();
  private final Map<Optional<String>, DeclaredValue> members = new ConcurrentHashMap<>();
  private final Class<?> kind;

  /**
   * The {@code own} schema is the one with the rule, which runs before that schema's transform or
   * loader.
   */
  DeclaredValue(List<Args> declaring, @Nullable Args own) {
    declaring.forEach(this::add);
    Set<Class<?>> kinds = new HashSet<>();
    for (Args schema : schemas) {
      boolean isReplaced =
          schema != own
              && schema.options().stream()
                  .anyMatch(
                      option ->
                          Trait.CHANGES_LATE.isOn(option) || option == LookupOptions.LOAD_FROM);
      Optional.ofNullable(isReplaced ? Object.class : kindOf(schema)).ifPresent(kinds::add);
      if (argument(schema, "keys") instanceof Members named) {
        keys.addAll(named.names());
      }
      NAMING_KEYS.stream()
          .map(name -> schema.schema().options().get(name))
          .flatMap(written -> written instanceof List<?> list ? list.stream() : Stream.of(written))
          .filter(key -> key instanceof String text && !text.startsWith("/"))
          .forEach(key -> keys.add((String) key));
    }
    if (schemas.stream()
        .anyMatch(
            schema -> schema.type().name().equals("json") && kindOf(schema) == Instant.class)) {
      kinds.remove(String.class);
    }
    this.kind = kinds.size() == 1 ? kinds.iterator().next() : Object.class;
  }

  private void add(Args schema) {
    if (!schemas.add(schema)) {
      return;
    }
    for (Option<?, ?> option : schema.options()) {
      Nested.Shape shape = Nested.shapeOf(option);
      Object argument = schema.get(option);
      if (argument != null
          && shape != null
          && shape.servesSameValue()
          && !ONLY_TESTING.contains(option.name())) {
        Nested.nodesIn(argument).stream()
            .map(Node::literals)
            .filter(
                inner ->
                    !option.name().equals("also")
                        || !(inner.has(CommonOptions.RAW) || inner.type().name().equals("any")))
            .forEach(this::add);
      }
    }
  }

  /** Returns null for a schema that leaves it to others. */
  private static @Nullable Class<?> kindOf(Args schema) {
    Map<String, ?> written = schema.schema().options();
    if (written.containsKey("range")
        || written.containsKey("split")
        || schema.options().stream()
            .anyMatch(option -> Nested.shapeOf(option) != null && !schema.has(option))) {
      return Object.class;
    }
    return switch (schema.type().name()) {
      case "and", "or", "if", "ref" -> null;
      case "json" -> kindOfJson(written);
      case "boolean" -> Boolean.class;
      case "integer", "float", "percent", "byte", "port" -> BigDecimal.class;
      case "string", "email", "hostname", "url", "uuid", "ipaddr" -> String.class;
      case "datetime" -> Instant.class;
      case "interval" -> Duration.class;
      case "array" -> List.class;
      case "object" -> Map.class;
      default -> Object.class;
    };
  }

  private static @Nullable Class<?> kindOfJson(Map<String, ?> written) {
    Object format =
        written.get("notes") instanceof Map<?, ?> notes && notes.containsKey("format")
            ? notes.get("format")
            : written.get("hasFormat");
    if (format != null && TIME_FORMATS.contains(format)) {
      return Instant.class;
    }
    Object kinds = written.get("kinds");
    Set<Class<?>> all = new HashSet<>();
    for (Object kind : kinds instanceof List<?> list ? list : Stream.ofNullable(kinds).toList()) {
      if (!"null".equals(kind)) {
        all.add(
            switch (String.valueOf(kind)) {
              case "boolean" -> Boolean.class;
              case "string" -> String.class;
              case "array" -> List.class;
              case "object" -> Map.class;
              default -> BigDecimal.class;
            });
      }
    }
    return all.size() > 1 ? Object.class : all.stream().findFirst().orElse(null);
  }

  static @Nullable Object argument(Args schema, String name) {
    return schema.options().stream()
        .filter(option -> option.name().equals(name))
        .findFirst()
        .map(schema::get)
        .orElse(null);
  }

  @Override
  public Class<?> kind() {
    return kind;
  }

  @Override
  public Set<String> keys() {
    return Collections.unmodifiableSet(keys);
  }

  @Override
  public DeclaredValue member(@Nullable String key) {
    return members.computeIfAbsent(
        Optional.ofNullable(keys.contains(key) ? key : null),
        known -> {
          List<Node> nodes = new ArrayList<>();
          for (Args schema : schemas) {
            if (known.isPresent()
                && argument(schema, "keys") instanceof Members named
                && named.slot(known.get()) >= 0) {
              nodes.add(named.node(named.slot(known.get())));
            } else {
              Stream.of("entries", "list")
                  .map(name -> argument(schema, name))
                  .forEach(
                      others -> {
                        if (others instanceof Members positions) {
                          IntStream.range(0, positions.size())
                              .mapToObj(positions::node)
                              .forEach(nodes::add);
                        } else if (others instanceof Node || others instanceof List) {
                          nodes.addAll(Nested.several(others));
                        }
                      });
            }
          }
          return new DeclaredValue(nodes.stream().map(Node::literals).toList(), null);
        });
  }
}
