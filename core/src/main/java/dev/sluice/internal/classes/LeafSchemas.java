package dev.sluice.internal.classes;

import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.sluice.internal.bind.ClassModel;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.model.RefWriter;
import dev.sluice.internal.types.common.ClassOptions;
import dev.sluice.internal.types.common.CommonOptions;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.scalar.AnyType;
import dev.sluice.internal.types.scalar.BooleanType;
import dev.sluice.internal.types.scalar.DatetimeType;
import dev.sluice.internal.types.scalar.FloatType;
import dev.sluice.internal.types.scalar.IntegerType;
import dev.sluice.internal.types.scalar.JavaStringOptions;
import dev.sluice.internal.types.scalar.StringType;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Collection;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The schemas of the types that have no members of their own. None of them changes a text. */
final class LeafSchemas {
  private static final Map<Class<?>, String> INT_TYPES =
      Map.of(
          Byte.class,
          "byte",
          Short.class,
          "short",
          Integer.class,
          "int",
          Long.class,
          "long",
          OptionalInt.class,
          "int",
          OptionalLong.class,
          "long");
  private static final Set<Class<?>> FRACTIONS =
      Set.of(Float.class, Double.class, BigDecimal.class, Number.class, OptionalDouble.class);
  private static final Set<Class<?>> INSTANTS =
      Set.of(
          Instant.class,
          OffsetDateTime.class,
          ZonedDateTime.class,
          Date.class,
          Calendar.class,
          GregorianCalendar.class);
  private static final Map<Class<?>, String> LOCAL_PARTS =
      Map.of(LocalDate.class, "date", LocalTime.class, "time", LocalDateTime.class, "datetime");
  private static final Set<Class<?>> TEXTS =
      Set.of(
          Character.class,
          CharSequence.class,
          StringBuilder.class,
          UUID.class,
          URI.class,
          URL.class,
          Currency.class);

  private LeafSchemas() {}

  /**
   * Returns the schema of a type as the mapper reads it.
   *
   * @param name what {@code readAs} calls it
   */
  static SchemaDraft of(ClassModel model, String name, ClassSettings settings) {
    Class<?> type = model.boxedType();
    boolean isStock =
        model.kind() == ClassModel.Kind.SCALAR || type.getSimpleName().startsWith("Optional");
    SchemaDraft draft = type.isEnum() ? constants(model, settings.mapping()) : plain(type);
    if (draft == null) {
      draft = mapped(type);
    } else if (isStock && !type.isEnum()) {
      return settings.fromText() ? draft : converting(draft, model, name);
    } else if (isStock && takesOnlyItsNames(model, draft)) {
      return draft;
    }
    boolean takesAll = (type == Object.class || JsonNode.class == type) && model.isStock();
    return takesAll || !model.standsAlone() ? draft : draft.with(ClassOptions.READ_AS, name);
  }

  /** Returns the schema for a value that has already been deserialized to the type. */
  static SchemaDraft ofValue(Class<?> type) {
    return requireNonNullElseGet(plain(boxed(type)), () -> mapped(boxed(type)));
  }

  static Class<?> boxed(Class<?> type) {
    return MethodType.methodType(type).wrap().returnType();
  }

  /** Allows coercion between strings, numbers and booleans only where the mapper does. */
  private static SchemaDraft converting(SchemaDraft draft, ClassModel model, String name) {
    if (draft.is(StringType.TYPE)) {
      return Stream.of(1L, 1.5, true).allMatch(model::converts)
          ? draft
          : draft.with(CommonOptions.STRICT);
    }
    return (model.converts(draft.is(BooleanType.TYPE) ? "true" : "1")
            ? draft
            : draft.with(CommonOptions.STRICT))
        .with(ClassOptions.CONVERT_AS, name);
  }

  /** Whether {@code equals} on the type agrees with comparing the cleaned JSON values. */
  static boolean equalsAsData(ClassModel model) {
    Class<?> type = model.boxedType();
    return model.kind() == ClassModel.Kind.SCALAR
        && (type == String.class
            || type == Boolean.class
            || type.isEnum()
            || INT_TYPES.containsKey(type));
  }

  /** Whether the type has no zone, so that comparing it with "now" needs one. */
  static boolean isLocalTime(Class<?> type) {
    return LOCAL_PARTS.containsKey(type);
  }

  static SchemaDraft text() {
    return new SchemaDraft(StringType.TYPE)
        .with(StringType.ALLOW_CONTROLS)
        .with(JavaStringOptions.AS_JAVA);
  }

  private static @Nullable SchemaDraft plain(Class<?> type) {
    if (type == String.class) {
      return text();
    } else if (type == Boolean.class) {
      return new SchemaDraft(BooleanType.TYPE);
    } else if (type == BigInteger.class || INT_TYPES.containsKey(type)) {
      return new SchemaDraft(IntegerType.TYPE)
          .with(IntegerType.INTTYPE, INT_TYPES.getOrDefault(type, ""));
    }
    return FRACTIONS.contains(type) ? new SchemaDraft(FloatType.TYPE) : null;
  }

  /** Returns the schema that checks the deserialized value, and not the input. */
  private static SchemaDraft mapped(Class<?> type) {
    if (INSTANTS.contains(type) || LOCAL_PARTS.containsKey(type)) {
      String part = LOCAL_PARTS.getOrDefault(type, "datetime");
      return new SchemaDraft(DatetimeType.TYPE)
          .with(DatetimeType.PART, part.equals("datetime") ? "" : part);
    } else if (TEXTS.contains(type)) {
      return text();
    } else if (Collection.class.isAssignableFrom(type)) {
      return new SchemaDraft(ArrayType.TYPE);
    }
    return new SchemaDraft(Map.class.isAssignableFrom(type) ? ObjectType.TYPE : AnyType.TYPE);
  }

  private static SchemaDraft constants(ClassModel model, Mapping mapping) {
    List<?> names =
        Stream.of(model.rawType().getEnumConstants())
            .map(constant -> mapping.mapper().convertValue(constant, Object.class))
            .distinct()
            .toList();
    if (!names.isEmpty() && names.stream().allMatch(String.class::isInstance)) {
      return new SchemaDraft(StringType.TYPE)
          .with(StringType.ALLOW_CONTROLS)
          .with(
              StringType.VALUES,
              names.stream().map(name -> RefWriter.escape((String) name)).toList());
    }
    return new SchemaDraft(AnyType.TYPE)
        .with(
            CommonOptions.ALLOW,
            names.stream().allMatch(Number.class::isInstance) ? names : List.of());
  }

  /** Whether the mapper reads an enum from the names that it writes, and from no other text. */
  private static boolean takesOnlyItsNames(ClassModel model, SchemaDraft draft) {
    return draft.get(StringType.VALUES) instanceof List<?> names
        && model.isStockEnum()
        && names.stream().allMatch(model::reads)
        && Stream.of(model.rawType().getFields())
            .noneMatch(constant -> constant.isAnnotationPresent(JsonAlias.class))
        && names.stream()
            .map(String::valueOf)
            .flatMap(
                name ->
                    Stream.of(
                        name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT), name + "?"))
            .noneMatch(other -> !names.contains(other) && model.reads(other));
  }
}
