package dev.sluice.internal.classes;

import dev.sluice.LimitException;
import dev.sluice.Limits;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Nullables;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.ValueKey;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.run.Node;
import dev.sluice.internal.types.container.ArrayType;
import dev.sluice.internal.types.container.ObjectType;
import dev.sluice.internal.types.scalar.AnyType;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.RandomAccess;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** Converts the values of a bound object to the forms that checks and comparisons need. */
final class ObjectValues {
  private ObjectValues() {}

  static List<?> entries(Object value) {
    if (value instanceof List<?> list && value instanceof RandomAccess) {
      return list;
    }
    return value instanceof Iterable<?> all
        ? StreamSupport.stream(all.spliterator(), false).toList()
        : IntStream.range(0, Array.getLength(value))
            .mapToObj(index -> Array.get(value, index))
            .toList();
  }

  /** Returns a cheap stand-in with just what the constraints check, such as a list's size. */
  static Object measured(@Nullable Object value, Node constraints, Limits limits) {
    var type = constraints.schema().type();
    if (value == null || Values.isScalar(value)) {
      return value instanceof Float small ? (Object) small.doubleValue() : Nothing.wrap(value);
    } else if (type == ArrayType.TYPE) {
      return Collections.nCopies(
          value instanceof Collection<?> all ? all.size() : Array.getLength(value), true);
    } else if (type == ObjectType.TYPE) {
      return IntStream.range(0, ((Map<?, ?>) value).size())
          .boxed()
          .collect(Collectors.toMap(String::valueOf, index -> true));
    }
    boolean isUnwrapped =
        value instanceof OptionalInt
            || value instanceof OptionalLong
            || value instanceof OptionalDouble;
    return type == AnyType.TYPE && !isUnwrapped ? true : Nothing.wrap(Plain.of(value, limits));
  }

  /** Returns the plain form of a value, or the value itself if that fails, as for a cycle. */
  static @Nullable Object plain(@Nullable Object value, Limits limits) {
    try {
      return Nothing.unwrap(Nothing.wrap(Plain.of(value, limits)));
    } catch (LimitException | JacksonException | IllegalArgumentException none) {
      return value;
    }
  }

  /** Many classes have no {@code equals}, so their properties are compared too. */
  static boolean areAlike(@Nullable Object one, @Nullable Object other, Limits limits) {
    return Objects.deepEquals(one, other)
        || (one != null
            && other != null
            && !Nullables.is(one.getClass())
            && !Values.isScalar(one)
            && new ValueKey(plain(one, limits)).equals(new ValueKey(plain(other, limits))));
  }
}
