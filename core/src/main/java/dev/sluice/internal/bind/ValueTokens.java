package dev.sluice.internal.bind;

import static java.util.Objects.requireNonNull;

import dev.sluice.internal.data.BeanMap;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Json;
import dev.sluice.internal.data.Mapping;
import dev.sluice.internal.data.Typed;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.data.Views;
import dev.sluice.internal.number.Quantity;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Writes a cleaned value as the tokens of a request, for a mapper to read. What the schema has not
 * changed is written as it came. A time or a length of time is written as its target needs it.
 */
final class ValueTokens {
  private final TokenBuffer out = TokenBuffer.forGeneration();
  private final boolean isApplications;

  private ValueTokens(Mapping mapping) {
    // An application's mapper decides itself whether to keep offsets, and if 2.0 is an integer.
    this.isApplications = mapping.given() != null;
  }

  static TokenBuffer of(@Nullable Object value, ClassModel target, Mapping mapping) {
    var tokens = new ValueTokens(mapping);
    tokens.write(value, target);
    return tokens.out;
  }

  /** The target is null where the type is unknown, as below a custom deserializer. */
  private void write(@Nullable Object value, @Nullable ClassModel target) {
    if (target != null
        && value != null
        && Views.plain(value) instanceof Number number
        && !(value instanceof Typed.Shown)) {
      requireRoom(number, target.unwrapped());
    }
    if (value instanceof String text) {
      out.writeString(text);
    } else if (value instanceof Number number && Decimals.isFinite(number)) {
      writeNumber(number);
    } else if (Typed.is(value)) {
      writeTyped((Typed) requireNonNull(value), target);
    } else if (value instanceof Map<?, ?>) {
      writeObject(Values.asMap(value), target == null ? null : target.unwrapped());
    } else if (value instanceof List<?> list) {
      writeList(list, target == null ? null : target.unwrapped());
    } else if (value instanceof TemporalAccessor time && target != null) {
      writeTime(Times.fitted(time, null, target.unwrapped().rawType()), target);
    } else if (value instanceof byte[] bytes) {
      out.writeBinary(bytes);
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      out.writeBinary(bytes);
    } else {
      Json.write(value, out);
    }
  }

  /** Refuses a number that the mapper would cut, wrap around, or make zero or infinite. */
  private static void requireRoom(Number number, ClassModel target) {
    Class<?> type = target.boxed;
    if (!Decimals.isFinite(number)) {
      return;
    }
    double near = type == Float.class ? number.floatValue() : number.doubleValue();
    boolean isBinary = type == Float.class || type == Double.class || type == OptionalDouble.class;
    boolean isTooLarge =
        isBinary ? Double.isInfinite(near) : type == Byte.class && near > Byte.MAX_VALUE;
    boolean isCut =
        isBinary
            ? near == 0 && Decimals.compare(number, 0L) != 0
            : target.isWhole()
                && !Decimals.isSmallInteger(number)
                && !Decimals.isWhole(Decimals.exact(number));
    // A custom deserializer may handle it, for example by reading 10.50 as 1050 cents.
    if ((isTooLarge || isCut) && StockReading.isStock(target.deserializer)) {
      throw MappingException.changedBy(isTooLarge ? type : target.rawType(), isTooLarge);
    }
  }

  /** Writes a small number as an {@code int}, as a parser does, since deserializers rely on it. */
  private void writeNumber(Number number) {
    if (number instanceof BigInteger whole) {
      out.writeNumber(whole);
    } else if (number instanceof BigDecimal exact && exact.scale() > 0) {
      out.writeNumber(exact.toString());
    } else if (!Decimals.isSmallInteger(number)) {
      writeDecimal(number);
    } else if (number.longValue() == number.intValue()) {
      out.writeNumber(number.intValue());
    } else {
      out.writeNumber(number.longValue());
    }
  }

  private void writeDecimal(Number number) {
    // Fast path: a double with a fraction needs no BigDecimal.
    if (number instanceof Double plain && plain != Math.rint(plain)) {
      out.writeNumber(Decimals.text(plain));
      return;
    }
    BigDecimal exact = Decimals.exact(number);
    if (Decimals.isWhole(exact)) {
      writeNumber(Decimals.asInteger(exact.toBigInteger()));
    } else {
      out.writeNumber(Decimals.text(number));
    }
  }

  private void writeTyped(Typed value, @Nullable ClassModel target) {
    Class<?> type = target == null ? Object.class : target.unwrapped().rawType();
    if (value instanceof Typed.Shown && target != null) {
      // Only a rule's argument still carries both the value and its formatted output.
      write(Views.fitting(value, target.unwrapped().boxed), target);
    } else if (value instanceof Typed.Spelled number
        && ((number.isUntouched() && isApplications)
            || target == null
            || !target.unwrapped().isWhole())) {
      out.writeNumber(number.text());
    } else if (value instanceof Typed.Measured length
        && type == Duration.class
        && length.unit().measuresLike(Quantity.SECOND)) {
      out.writeString(Times.duration(new Quantity(length.amount(), length.unit())).toString());
    } else if (value instanceof Typed.Zoned time && target != null) {
      boolean asWritten =
          isApplications && (type == OffsetDateTime.class || type == ZonedDateTime.class);
      writeTime(
          asWritten
              ? Times.withOffset(time.written(), type)
              : Times.fitted(time.value(), time.local(), type),
          target);
    } else {
      write(value.value(), target);
    }
  }

  private void writeTime(TemporalAccessor time, ClassModel wrapped) {
    ClassModel target = wrapped.unwrapped();
    // The schema has parsed the time already, so bypass the property's pattern.
    if (target.hasPattern) {
      out.writeEmbeddedObject(Times.withOffset(time, target.rawType()));
    } else {
      out.writeString(time.toString());
    }
  }

  private void writeObject(Map<String, @Nullable Object> object, @Nullable ClassModel declared) {
    ClassModel target = declared == null ? null : declared.variantFor(object);
    if (object instanceof BeanMap && target != null && target.kind == ClassModel.Kind.BEAN) {
      writeBean(object, target);
    } else {
      writeMembers(object, target);
    }
  }

  /** Writes a Java object. Its keys come from Sluice's mapper, and the target's may differ. */
  private void writeBean(Map<String, @Nullable Object> bean, ClassModel target) {
    Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
    bean.forEach((key, member) -> renamed.put(keyIn(target, key), member));
    Object source = BeanMap.sourceOf(bean);
    // A copy would lack what JSON cannot set, such as an id that is read-only.
    boolean copiesWhole =
        target.ignoredKeys.isEmpty()
            && renamed.size() == target.keyed().size()
            && renamed.keySet().stream().allMatch(key -> target.property(key) != null);
    if (target.rawType() == source.getClass() && !copiesWhole) {
      out.writeEmbeddedObject(source);
    } else {
      writeMembers(renamed, target);
    }
  }

  private static String keyIn(ClassModel target, String name) {
    return target.property(name) != null
        ? name
        : target.keyed().stream()
            .filter(property -> property.javaName().equals(name))
            .map(PropertyModel::name)
            .findFirst()
            .orElse(name);
  }

  private void writeMembers(Map<String, @Nullable Object> object, @Nullable ClassModel target) {
    out.writeStartObject();
    object.forEach(
        (key, member) -> {
          out.writeName(key);
          writeAt(
              key,
              member,
              target == null || (Values.isScalar(member) && !(member instanceof Number))
                  ? null
                  : target.member(key));
        });
    out.writeEndObject();
  }

  private void writeList(List<?> list, @Nullable ClassModel target) {
    out.writeStartArray();
    for (int index = 0; index < list.size(); index++) {
      try {
        write(list.get(index), target == null ? null : target.entry(list, index));
      } catch (MappingException mismatch) {
        throw mismatch.at(Integer.toString(index));
      }
    }
    out.writeEndArray();
  }

  private void writeAt(String key, @Nullable Object member, @Nullable ClassModel target) {
    try {
      write(member, target);
    } catch (MappingException mismatch) {
      throw mismatch.at(key);
    }
  }
}
