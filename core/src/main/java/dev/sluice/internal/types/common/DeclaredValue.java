package dev.sluice.internal.types.common;

import static java.util.Objects.requireNonNullElse;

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
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a value, as declared by its schemas and those they combine or refer to. It matches
 * types and options by name, since this package must not depend on theirs.
 */
final class DeclaredValue implements ExpressionLanguage.Declared {
  private static final Set<String> ONLY_TESTING = Set.of("not", "if");
  private static final Set<String> NAMING_KEYS = Set.of("requiredKeys", "mandatoryKeys");
  private static final Set<String> BRANCHES = Set.of("not", "if", "then", "else", "anyOf", "oneOf");
  private static final Set<Class<?>> TIMES = Set.of(Instant.class, Duration.class);

  /** What a string stands for, by its JSON Schema format or its {@code readAs} class. */
  private static final Map<String, Class<?>> BY_READING =
      Map.of(
          "date",
          Instant.class,
          "date-time",
          Instant.class,
          "duration",
          Duration.class,
          "java.time.Duration",
          Duration.class,
          "java.time.Instant",
          Instant.class,
          "java.time.LocalDate",
          Instant.class,
          "java.time.LocalDateTime",
          Instant.class,
          "java.time.OffsetDateTime",
          Instant.class,
          "java.time.ZonedDateTime",
          Instant.class,
          "java.util.UUID",
          UUID.class);

  private final List<Args> schemas;
  private final Set<String> keys = new LinkedHashSet<>();
  private final Map<Optional<String>, DeclaredValue> members = new ConcurrentHashMap<>();
  private final Set<Class<?>> kinds = new HashSet<>();

  /**
   * {@code own} has the assertion, and {@code around} are the enclosing schemas of a contract for
   * the same value, the nearest first. Their other branches are ignored.
   */
  DeclaredValue(List<Args> around, Args own) {
    this(
        Stream.concat(
            around.isEmpty() || own.type().name().equals("json")
                ? parts(own, ONLY_TESTING)
                : Stream.empty(),
            around.stream()
                .flatMap(
                    owner ->
                        parts(
                            owner,
                            own.type().name().equals("json") || owner != around.get(0)
                                ? BRANCHES
                                : ONLY_TESTING))),
        own);
  }

  private DeclaredValue(Stream<Args> declaring, @Nullable Args own) {
    this.schemas = declaring.distinct().toList();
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
            schema ->
                schema.type().name().equals("json")
                    && TIMES.contains(requireNonNullElse(kindOf(schema), Object.class)))) {
      kinds.remove(String.class);
    }
  }

  /** Whether one of the schemas gives a value of this kind. */
  boolean mayBe(Class<?> kind) {
    return kinds.contains(kind);
  }

  private static Stream<Args> parts(Args schema, Set<String> leftOut) {
    Set<Args> found = new LinkedHashSet<>();
    collect(schema, leftOut, found);
    return found.stream();
  }

  private static void collect(Args schema, Set<String> leftOut, Set<Args> found) {
    if (!found.add(schema)) {
      return;
    }
    for (Option<?, ?> option : schema.options()) {
      Nested.Shape shape = Nested.shapeOf(option);
      Object argument = schema.get(option);
      if (argument != null
          && shape != null
          && shape.servesSameValue()
          && !leftOut.contains(option.name())) {
        Nested.nodesIn(argument).stream()
            .map(Node::literals)
            .filter(
                inner ->
                    !option.name().equals("also")
                        || !(inner.has(CommonOptions.RAW) || inner.type().name().equals("any")))
            .forEach(inner -> collect(inner, leftOut, found));
      }
    }
  }

  /** Returns the class of a schema's values, or null if its nested schemas decide that. */
  private static @Nullable Class<?> kindOf(Args schema) {
    Map<String, ?> written = schema.schema().options();
    if (written.containsKey("range")
        || written.containsKey("split")
        || schema.options().stream()
            .anyMatch(option -> Nested.shapeOf(option) != null && !schema.has(option))) {
      return Object.class;
    }
    if (written.get("readAs") instanceof String name
        && (BY_READING.containsKey(name)
            || name.matches("java\\.(time\\..*|sql\\..*|util\\.(Date|Calendar))"))) {
      return BY_READING.getOrDefault(name, Temporal.class);
    }
    return switch (schema.type().name()) {
      case "and", "or", "if", "ref" -> null;
      case "json" -> kindOfJson(written);
      case "boolean" -> Boolean.class;
      case "integer", "float", "percent", "byte", "port" -> BigDecimal.class;
      case "string", "email", "hostname", "url", "uuid", "ipaddr" -> String.class;
      case "datetime" -> "time".equals(written.get("part")) ? Duration.class : Instant.class;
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
    if (BY_READING.containsKey(String.valueOf(format))) {
      return BY_READING.get(String.valueOf(format));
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
    return kinds.size() == 1 && !mayBe(Temporal.class) && !mayBe(UUID.class)
        ? kinds.iterator().next()
        : Object.class;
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
          return new DeclaredValue(
              nodes.stream().flatMap(node -> parts(node.literals(), ONLY_TESTING)), null);
        });
  }
}
