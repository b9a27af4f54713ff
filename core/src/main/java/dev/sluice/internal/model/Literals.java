package dev.sluice.internal.model;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.internal.data.Decimals;
import dev.sluice.internal.data.Plain;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.regex.Regex;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The arguments that schemas hold. */
public final class Literals {
  private Literals() {}

  /** Returns a deep, unmodifiable copy in the form that a file would give. */
  public static Object freeze(Object argument) {
    if (argument instanceof Reference reference
        && reference.expression() instanceof Expression.Constant constant) {
      return constant.value();
    } else if (argument instanceof Schema || argument instanceof Ref) {
      return argument;
    } else if (argument instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, value) -> copy.put(String.valueOf(key), value == null ? null : freeze(value)));
      return Collections.unmodifiableMap(copy);
    } else if (argument instanceof Collection<?> entries) {
      return entries.stream().map(entry -> entry == null ? null : freeze(entry)).toList();
    } else if (argument instanceof Object[] entries) {
      return freeze(Arrays.asList(entries));
    } else if (argument instanceof Pattern pattern) {
      return Regex.textOf(pattern);
    } else if (argument instanceof Class<?> type) {
      return type.getName();
    } else if (argument instanceof TemporalAmount || argument instanceof Locale) {
      return argument instanceof Locale locale ? locale.toLanguageTag() : argument.toString();
    }
    return scalar(argument);
  }

  private static Object scalar(Object argument) {
    if (argument instanceof Number number) {
      return Decimals.isSmallInteger(number) ? (Object) number.longValue() : number;
    }
    Object plain =
        requireNonNull(Plain.of(argument, Limits.defaults()), "An argument must not be empty");
    return Values.isContainer(plain) ? freeze(plain) : plain;
  }

  /** Whether an argument is a reference or has one inside, outside of any schemas in it. */
  public static boolean holdsReference(@Nullable Object argument) {
    return references(argument).findAny().isPresent();
  }

  /** Returns the references in an argument, outside of any schemas in it. */
  public static Stream<Ref> references(@Nullable Object argument) {
    if (argument instanceof Map<?, ?> map) {
      return map.values().stream().flatMap(Literals::references);
    } else if (argument instanceof List<?> list) {
      return list.stream().flatMap(Literals::references);
    }
    return argument instanceof Ref ref ? Stream.of(ref) : Stream.empty();
  }

  /** Returns an argument with each value that is no map or list replaced. */
  public static @Nullable Object mapLeaves(
      @Nullable Object argument, UnaryOperator<Object> change) {
    if (argument instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, value) -> copy.put((String) key, mapLeaves(value, change)));
      return copy;
    } else if (argument instanceof List<?> list) {
      return list.stream().map(entry -> mapLeaves(entry, change)).toList();
    }
    return argument == null ? null : change.apply(argument);
  }
}
