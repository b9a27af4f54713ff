package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Values;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.AbstractDeserializer;
import tools.jackson.databind.deser.DeserializationContextExt;
import tools.jackson.databind.deser.jdk.EnumDeserializer;
import tools.jackson.databind.deser.std.ContainerDeserializerBase;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.util.TokenBuffer;

/**
 * How a mapper deserializes a Java type at one place. {@link ClassModels} fills it in, and it does
 * not change afterwards. The models of a recursive class form a cycle.
 */
public final class ClassModel {
  /** No property has a longer name, and changing the case of a long key can take quadratic time. */
  private static final int LONGEST_NAME = 256;

  /** How the mapper reads the type. */
  public enum Kind {
    /** From an object, property by property. */
    BEAN,
    /** As one of its {@link #variants()}. */
    VARIANTS,
    /** From a list of its {@link #content()}. */
    LIST,
    /** From an object whose values are its {@link #content()}. */
    MAP,
    /** As its {@link #content()}, or as empty. */
    OPTIONAL,
    /** By Jackson's own code for a text, number, boolean or enum. */
    SCALAR,
    /** In any other way. The type of a delegating creator is its {@link #content()}. */
    OTHER
  }

  private static final Set<Class<?>> NULLABLE =
      Set.of(
          String.class,
          Integer.class,
          Long.class,
          Double.class,
          Boolean.class,
          BigDecimal.class,
          Instant.class,
          LocalDate.class,
          List.class);

  final JavaType type;
  final ObjectReader reader;
  final Mapping mapping;
  final Class<?> boxed;

  /** Whether it is a JDK class for which the mapper deserializes null as null. */
  final boolean leavesNull;

  final ValueDeserializer<Object> deserializer;
  final List<PropertyModel> properties = new ArrayList<>();
  final Map<String, PropertyModel> byKey = new LinkedHashMap<>();
  final Map<String, ClassModel> variants = new LinkedHashMap<>();
  final Set<String> ignoredKeys = new LinkedHashSet<>();

  /** The Java names of the properties that the view hides, by their keys. */
  final Map<String, String> hidden = new HashMap<>();

  Kind kind = Kind.OTHER;
  @Nullable ClassModel content;
  @Nullable ClassModel defaultVariant;
  @Nullable TypeDeserializer tagging;

  /** The constructor of a record that can be built without the mapper, or null. */
  @Nullable Constructor<?> constructor;

  /** With a {@link #constructor}, the properties in the order of its parameters. */
  PropertyModel[] parameters = {};

  PlainScalars.Conversion plainScalar = PlainScalars.NONE;
  @Nullable StockBuilder builder;

  /** Whether a {@link StockBuilder} may stand in for the mapper, here and in all models below. */
  boolean isStockThroughout;

  boolean ignoresCase;
  boolean hasPattern;
  boolean standsAlone = true;
  boolean refusesUnknown;
  boolean takesAnyKey;
  boolean takesSingleValue;

  /** Whether it models the wrapper of a root name. The wrapped type is its only variant. */
  boolean wrapsRoot;

  /** The property whose value or content this model describes, or null. */
  @Nullable BeanProperty place;

  /** {@code type} is the class that the mapper instantiates for {@code declared}. */
  ClassModel(
      JavaType declared, JavaType type, Mapping mapping, ValueDeserializer<Object> deserializer) {
    this.type = type;
    this.leavesNull = NULLABLE.contains(type.getRawClass());
    this.boxed = MethodType.methodType(type.getRawClass()).wrap().returnType();
    this.mapping = mapping;
    this.reader = mapping.readerFor(declared);
    this.deserializer = deserializer;
  }

  public JavaType type() {
    return type;
  }

  /** Returns the type as it is written, of which {@link #type()} may be a subtype. */
  public JavaType declaredType() {
    return reader.getValueType();
  }

  /** Whether only Jackson's standard deserializers read it, and store the values unchanged. */
  public boolean isStock() {
    return StockReading.serves(this);
  }

  public boolean wrapsRoot() {
    return wrapsRoot;
  }

  /** Whether a schema can tell by a tag which of the {@link #variants()} the mapper will take. */
  public boolean hasTaggedVariants() {
    if (tagging == null) {
      return wrapsRoot;
    }
    JsonTypeInfo.Id mechanism = tagging.getTypeIdResolver().getMechanism();
    JsonTypeInfo.As place = tagging.getTypeInclusion();
    Class<?> fallback = tagging.getDefaultImpl();
    // A tag in another case would be checked as the default class, and then bound as its own.
    boolean knowsDefault =
        fallback == null
            || fallback == Void.class
            || (defaultVariant != null
                && defaultVariant.kind == Kind.BEAN
                && !mapping.mapper().isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_VALUES)
                && !mapping.mapper().isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES));
    return (mechanism == JsonTypeInfo.Id.NAME || mechanism == JsonTypeInfo.Id.SIMPLE_NAME)
        && !variants.isEmpty()
        && variants.values().stream().allMatch(each -> each.kind == Kind.BEAN)
        && (isWrapper()
            || (knowsDefault
                && (place == JsonTypeInfo.As.PROPERTY
                    || place == JsonTypeInfo.As.EXISTING_PROPERTY)));
  }

  public Class<?> rawType() {
    return type.getRawClass();
  }

  public Class<?> boxedType() {
    return boxed;
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable ClassModel content() {
    return content;
  }

  /** Returns the properties that JSON can set. */
  public List<PropertyModel> properties() {
    return properties;
  }

  /** Returns the concrete classes by the tag that selects them. */
  public Map<String, ClassModel> variants() {
    return variants;
  }

  /** Returns how a variant is selected, or null if there are none. */
  public @Nullable TypeDeserializer tagging() {
    return tagging;
  }

  /**
   * Whether the mapper refuses a key that is neither a property nor among {@link #ignoredKeys()}.
   */
  public boolean refusesUnknown() {
    return refusesUnknown;
  }

  public Set<String> ignoredKeys() {
    return ignoredKeys;
  }

  /** Whether keys that are no property are kept, as by {@code JsonAnySetter}. */
  public boolean takesAnyKey() {
    return takesAnyKey;
  }

  /** Whether a single value counts as a list of one. */
  public boolean takesSingleValue() {
    return takesSingleValue;
  }

  /** Whether the mapper has no way to make an object of the type. */
  public boolean isAbstract() {
    return kind == Kind.OTHER && deserializer instanceof AbstractDeserializer;
  }

  /** Returns the class for an object without a known tag, or null. */
  public @Nullable ClassModel defaultVariant() {
    return defaultVariant;
  }

  /** Whether a variant is wrapped in an object whose only key is the tag. */
  public boolean isWrapper() {
    return wrapsRoot
        || (tagging != null && tagging.getTypeInclusion() == JsonTypeInfo.As.WRAPPER_OBJECT);
  }

  /** Returns the Java names of the properties that are outside the view. */
  public Collection<String> hiddenProperties() {
    return hidden.values();
  }

  public boolean isHidden(String key) {
    return hidden.containsKey(key);
  }

  /** Whether a value can be deserialized on its own. One with an object id cannot. */
  public boolean standsAlone() {
    return standsAlone;
  }

  /** Whether it is an enum that has no factory method to read it. */
  public boolean isStockEnum() {
    return deserializer instanceof EnumDeserializer;
  }

  /** Reads a value as the mapper does at this place, and throws what the mapper throws. */
  public @Nullable Object read(Object value) {
    Object plain = plainScalar.of(value);
    return plain != null ? plain : readByMapper(value);
  }

  @Nullable Object readByMapper(Object value) {
    return read(ValueTokens.of(value, this, mapping));
  }

  /** Whether the mapper deserializes it to exactly this container class. */
  boolean builds(Class<?> container) {
    return deserializer instanceof ContainerDeserializerBase<?> reading
        && reading.getValueType().hasRawClass(container);
  }

  /**
   * Whether the mapper takes a scalar for this number or boolean. Sluice's own mapper takes {@code
   * 5.0} for a whole number, as the type {@code integer} does.
   */
  public boolean converts(Object scalar) {
    TokenBuffer token = TokenBuffer.forGeneration();
    if (scalar instanceof Number number && boxed != Boolean.class && boxed != String.class) {
      if (!isWhole()
          || mapping.given() == null
          || Decimals.isSmallInteger(number)
          || number instanceof BigInteger) {
        return true;
      }
      token.writeNumber(Decimals.exact(number));
    } else if (scalar instanceof Boolean && boxed == Boolean.class) {
      return true;
    } else {
      Json.write(scalar, token);
    }
    try {
      return read(token) != null;
    } catch (RuntimeException refusal) {
      return false;
    }
  }

  private @Nullable Object read(TokenBuffer tokens) {
    DeserializationContextExt context = mapping.mapper()._deserializationContext();
    try (JsonParser parser = tokens.asParserOnFirstToken(context)) {
      context.assignParser(parser);
      return tagging == null
          ? deserializer.deserialize(parser, context)
          : deserializer.deserializeWithType(parser, context, tagging);
    }
  }

  /** Whether {@link #read} takes a value. */
  public boolean reads(Object value) {
    try {
      read(value);
      return true;
    } catch (RuntimeException refusal) {
      return false;
    }
  }

  public @Nullable PropertyModel byJavaName(String name) {
    return properties.stream()
        .filter(property -> property.javaName().equals(name))
        .findFirst()
        .orElse(null);
  }

  /** Whether the type holds whole numbers, for which {@code 1e2} is as good as 100. */
  public boolean isWhole() {
    return boxed == Long.class
        || boxed == Integer.class
        || boxed == Short.class
        || boxed == Byte.class
        || boxed == BigInteger.class
        || boxed == OptionalInt.class
        || boxed == OptionalLong.class;
  }

  /** Whether this model or any below it passes a test. */
  public boolean reaches(Predicate<ClassModel> test) {
    return reaches(test, new HashSet<>());
  }

  private boolean reaches(Predicate<ClassModel> test, Set<ClassModel> seen) {
    return seen.add(this)
        && (test.test(this)
            || Stream.of(
                    properties.stream().map(PropertyModel::value),
                    variants.values().stream(),
                    Stream.ofNullable(content),
                    Stream.ofNullable(defaultVariant))
                .flatMap(inner -> inner)
                .anyMatch(inner -> inner.reaches(test, seen)));
  }

  /** Returns the model that gets the value: the content of a wrapper, or else this one. */
  public ClassModel unwrapped() {
    return content != null && content != this && (kind == Kind.OPTIONAL || kind == Kind.OTHER)
        ? content.unwrapped()
        : this;
  }

  /** Returns the property that a key sets, also by an alias, or null. */
  public @Nullable PropertyModel property(String key) {
    return byKey.get(
        ignoresCase && key.length() <= LONGEST_NAME ? key.toLowerCase(Locale.ROOT) : key);
  }

  /** Returns every property that a key can set, with those of unwrapped objects in their place. */
  public Collection<PropertyModel> keyed() {
    return new LinkedHashSet<>(byKey.values());
  }

  /** Returns the variant that an object's tag names, else the default, else the best key match. */
  ClassModel variantFor(Map<String, ?> object) {
    if (tagging == null || isWrapper()) {
      return this;
    }
    String tag = tagging.getPropertyName();
    ClassModel tagged = tag == null ? null : variants.get(Values.text(object.get(tag)));
    if (tagged == null && tag != null && defaultVariant != null) {
      return defaultVariant;
    }
    return tagged != null
        ? tagged
        : variants.values().stream()
            .max(
                Comparator.comparingLong(
                    variant ->
                        object.keySet().stream()
                            .filter(key -> variant.property(key) != null)
                            .count()))
            .orElse(this);
  }

  /**
   * Returns the model that reads an object: this one, or the variant that its tag plainly names.
   * Null if only the mapper can tell.
   */
  @Nullable ClassModel variantByTag(Map<?, ?> object) {
    if (tagging == null) {
      return this;
    }
    String tag = tagging.getPropertyName();
    JsonTypeInfo.As place = tagging.getTypeInclusion();
    ClassModel variant =
        (place == JsonTypeInfo.As.PROPERTY || place == JsonTypeInfo.As.EXISTING_PROPERTY)
                && tag != null
                && object.get(tag) instanceof String name
            ? variants.get(name)
            : null;
    // Only the mapper knows whether a property with the tag's name receives the tag.
    return variant != null && variant.property(requireNonNull(tag)) == null ? variant : null;
  }

  /** Returns the model of what an object has under a key, or null if it is not known. */
  @Nullable ClassModel member(String key) {
    if (kind == Kind.BEAN) {
      PropertyModel property = property(key);
      return property == null ? null : property.value();
    }
    return kind == Kind.VARIANTS ? variants.get(key) : content;
  }

  /** Returns the model of a list's entry, or null. A list can also hold a tag and its variant. */
  @Nullable ClassModel entry(List<?> list, int index) {
    if (kind == Kind.VARIANTS) {
      return index == 1 ? variants.get(Values.text(list.get(0))) : null;
    }
    return content;
  }
}
