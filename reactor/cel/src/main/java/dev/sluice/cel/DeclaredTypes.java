package dev.sluice.cel;

import com.google.common.collect.ImmutableCollection;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import dev.cel.common.types.CelType;
import dev.cel.common.types.CelTypeProvider;
import dev.cel.common.types.ListType;
import dev.cel.common.types.MapType;
import dev.cel.common.types.SimpleType;
import dev.cel.common.types.StructType;
import dev.cel.common.types.StructTypeReference;
import dev.sluice.spi.ExpressionLanguage;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns what a schema declares into CEL's types, lazily for the fields that an expression uses. */
@SuppressWarnings("Immutable") // It serves one compilation, on one thread.
final class DeclaredTypes implements CelTypeProvider {
  /** Bounds the type of a recursive list or map, which would otherwise be infinite. */
  private static final int MAX_DEPTH = 8;

  private static final Map<Class<?>, CelType> SCALARS =
      Map.of(
          Boolean.class,
          SimpleType.BOOL,
          BigDecimal.class,
          SimpleType.INT,
          String.class,
          SimpleType.STRING,
          Instant.class,
          SimpleType.TIMESTAMP,
          Duration.class,
          SimpleType.DURATION);

  private final Map<String, CelType> objects = new HashMap<>();

  CelType of(ExpressionLanguage.Declared value, int depth) {
    if (value.kind() == Map.class && !value.keys().isEmpty()) {

      String name = "@object" + objects.size();
      Map<String, CelType> fields = new HashMap<>();
      objects.put(
          name,
          StructType.create(
              name,
              ImmutableSet.copyOf(value.keys()),
              key ->
                  value.keys().contains(key)
                      ? Optional.of(fields.computeIfAbsent(key, unused -> of(value.member(key), 0)))
                      : Optional.empty()));
      return StructTypeReference.create(name);
    } else if (value.kind() == Map.class && depth < MAX_DEPTH) {
      return MapType.create(SimpleType.STRING, of(value.member(null), depth + 1));
    } else if (value.kind() == List.class && depth < MAX_DEPTH) {
      return ListType.create(of(value.member(null), depth + 1));
    }
    return SCALARS.getOrDefault(value.kind(), SimpleType.DYN);
  }

  @Override
  public ImmutableCollection<CelType> types() {
    return ImmutableList.copyOf(objects.values());
  }

  @Override
  public Optional<CelType> findType(String name) {
    return Optional.ofNullable(objects.get(name));
  }
}
