package dev.sluice.internal.reference;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The {@link Ref} that users chain: each method wraps a longer expression. */
public record Reference(Expression expression) implements Ref {
  public static Expression of(Ref ref) {
    return ((Reference) ref).expression;
  }

  @Override
  public Ref path(String path) {
    return step(RefSteps.path(path));
  }

  @Override
  public Ref parse(String format) {
    return step(RefSteps.parse(format));
  }

  @Override
  public Ref lines(String ranges) {
    return step(RefSteps.lines(ranges));
  }

  @Override
  public Ref split(String separator) {
    return step(RefSteps.split(separator));
  }

  @Override
  public Ref match(String regex) {
    return step(RefSteps.match(regex));
  }

  @Override
  public Ref join(String separator) {
    return step(RefSteps.join(separator));
  }

  @Override
  public Ref check(Schema schema) {
    return step(RefSteps.check(schema));
  }

  @Override
  public Ref keys() {
    return step(RefSteps.KEYS);
  }

  @Override
  public Ref values() {
    return step(RefSteps.VALUES);
  }

  @Override
  public Ref trim() {
    return step(RefSteps.TRIM);
  }

  @Override
  public Ref filter(Predicate<Object> test) {
    return step(RefSteps.filter(test));
  }

  @Override
  public Ref exclude(Object... values) {
    return step(RefSteps.exclude(List.of(values)));
  }

  @Override
  public Ref map(Function<Object, ? extends @Nullable Object> function) {
    return step(RefSteps.map(function));
  }

  @Override
  public Ref concat(Ref other) {
    return new Reference(new Expression.Concat(List.of(expression, of(other))));
  }

  @Override
  public Ref or(Ref fallback) {
    return new Reference(Expression.Fallback.of(expression, of(fallback)));
  }

  @Override
  public Ref orElse(Object value) {
    return or(Schemas.constant(value));
  }

  private Ref step(RefStep step) {
    return new Reference(expression.then(step));
  }

  /** Returns the data form, with {@code (code)} for the parts that have none. */
  @Override
  public String toString() {
    return RefWriter.show(expression);
  }
}
