package dev.sluice.internal.model;

import dev.sluice.Ref;
import dev.sluice.Schema;
import dev.sluice.internal.model.RefStep.Kind;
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
    return step(Kind.PATH, path);
  }

  @Override
  public Ref parse(String format) {
    return step(Kind.PARSE, format);
  }

  @Override
  public Ref lines(String ranges) {
    return step(Kind.LINES, ranges);
  }

  @Override
  public Ref split(String separator) {
    return step(Kind.SPLIT, separator);
  }

  @Override
  public Ref match(String regex) {
    return step(Kind.MATCH, regex);
  }

  @Override
  public Ref join(String separator) {
    return step(Kind.JOIN, separator);
  }

  @Override
  public Ref check(Schema schema) {
    return step(Kind.CHECK, schema);
  }

  @Override
  public Ref keys() {
    return step(Kind.KEYS, "");
  }

  @Override
  public Ref values() {
    return step(Kind.VALUES, "");
  }

  @Override
  public Ref trim() {
    return step(Kind.TRIM, "");
  }

  @Override
  public Ref sum() {
    return step(Kind.SUM, "");
  }

  @Override
  public Ref count() {
    return step(Kind.COUNT, "");
  }

  @Override
  public Ref filter(Predicate<Object> test) {
    return step(Kind.FILTER, test);
  }

  @Override
  public Ref exclude(Object... values) {
    return step(Kind.EXCLUDE, List.of(values));
  }

  @Override
  public Ref map(Function<Object, ? extends @Nullable Object> function) {
    return step(Kind.MAP, function);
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
    return or(new Reference(new Expression.Constant(Literals.freeze(value))));
  }

  private Ref step(Kind kind, Object argument) {
    return new Reference(expression.then(new RefStep(kind, argument)));
  }

  /** Returns the data form, with {@code (code)} for the parts that have none. */
  @Override
  public String toString() {
    return RefWriter.show(expression);
  }
}
