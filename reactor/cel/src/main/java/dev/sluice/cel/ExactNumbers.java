package dev.sluice.cel;

import dev.cel.common.CelFunctionDecl;
import dev.cel.common.CelOverloadDecl;
import dev.cel.common.exceptions.CelNumericOverflowException;
import dev.cel.common.types.SimpleType;
import dev.cel.runtime.CelFunctionBinding;
import dev.cel.runtime.CelFunctionOverload;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes CEL's arithmetic exact. The type checker sees every number as an {@code int}, and after
 * type checking these overloads replace the standard {@code int} overloads.
 */
@SuppressWarnings("Immutable") // The operations are pure functions.
final class ExactNumbers {
  /** The {@code @} keeps a user's expression from calling these functions. */
  static final String NUMBER = "@number";

  static final String UNSIGNED = "@unsigned";
  static final String STANDARD = "@standard";

  private static final List<Class<?>> FORMS = List.of(Long.class, Fraction.class);
  private static final int MAX_TEXT = 5_000;

  private final Map<String, List<CelFunctionBinding>> byReplacedId = new HashMap<>();

  ExactNumbers() {
    binary("add_int64", Fraction::plus);
    binary("subtract_int64", Fraction::minus);
    binary("multiply_int64", Fraction::times);
    binary("divide_int64", Fraction::dividedBy);
    binary("modulo_int64", Fraction::remainder);
    binary("less_int64", (one, other) -> one.comparedTo(other) < 0);
    binary("less_equals_int64", (one, other) -> one.comparedTo(other) <= 0);
    binary("greater_int64", (one, other) -> one.comparedTo(other) > 0);
    binary("greater_equals_int64", (one, other) -> one.comparedTo(other) >= 0);
    unary("negate_int64", Fraction::negated);
    unary("int64_to_int64", Fraction::truncated);
    unary("int64_to_string", Fraction::text);
    bind(NUMBER, List.of(Object.class), arguments -> number(arguments[0]));
    bind(
        UNSIGNED,
        List.of(Object.class),
        arguments -> unsigned(Fraction.from(number(arguments[0]))));
    bind(
        STANDARD,
        List.of(Object.class),
        arguments -> arguments[0] instanceof Fraction ? (Object) 0.0 : arguments[0]);
  }

  static List<CelFunctionDecl> declarations() {
    return Stream.of(NUMBER, UNSIGNED, STANDARD)
        .map(
            name ->
                CelFunctionDecl.newFunctionDeclaration(
                    name,
                    CelOverloadDecl.newGlobalOverload(
                        name,
                        name.equals(STANDARD) ? SimpleType.DYN : SimpleType.INT,
                        SimpleType.DYN)))
        .toList();
  }

  List<CelFunctionBinding> bindings() {
    return byReplacedId.values().stream().flatMap(List::stream).toList();
  }

  /** Returns the ids of the overloads that replace a standard overload, or else its own id. */
  Stream<String> replacing(String id) {
    return byReplacedId.containsKey(id)
        ? byReplacedId.get(id).stream().map(CelFunctionBinding::getOverloadId)
        : Stream.of(id);
  }

  private static Object number(Object given) {
    if (given instanceof String text && text.length() <= MAX_TEXT) {
      return Fraction.of(new BigDecimal(text));
    }
    if (given instanceof Long || given instanceof Fraction) {
      return given;
    }
    throw new IllegalArgumentException("no number");
  }

  private static Object unsigned(Fraction number) {
    if (number.over().signum() < 0) {
      throw new CelNumericOverflowException("negative");
    }
    return number.truncated();
  }

  private void binary(String id, BiFunction<Fraction, Fraction, Object> operation) {
    FORMS.forEach(
        left ->
            FORMS.forEach(
                right ->
                    bind(
                        id,
                        List.of(left, right),
                        arguments ->
                            operation.apply(
                                Fraction.from(arguments[0]), Fraction.from(arguments[1])))));
  }

  private void unary(String id, Function<Fraction, Object> operation) {
    FORMS.forEach(
        form -> bind(id, List.of(form), arguments -> operation.apply(Fraction.from(arguments[0]))));
  }

  private void bind(String id, List<Class<?>> parameters, CelFunctionOverload function) {
    List<CelFunctionBinding> bindings =
        byReplacedId.computeIfAbsent(id, unused -> new ArrayList<>());
    bindings.add(CelFunctionBinding.from(id + "@" + bindings.size(), parameters, function));
  }
}
