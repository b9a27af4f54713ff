package dev.sluice.internal.model;

import java.util.List;
import java.util.stream.Stream;

/** What a reference says, before it is compiled. */
public sealed interface Expression {
  /** Returns this expression with one more step. */
  default Expression then(RefStep step) {
    return new Stepped(this, step);
  }

  record Constant(Object value) implements Expression {}

  /** Another field's cleaned value. */
  record Field(FieldPath path) implements Expression {}

  record Context(FieldPath path) implements Expression {}

  /** A read from a scheme. Parts of the address that are not constants are placed values. */
  record Outside(String scheme, List<Expression> address) implements Expression {}

  /** A supplier, a completion stage or a publisher. */
  record Code(Object source) implements Expression {}

  record Stepped(Expression base, RefStep step) implements Expression {}

  /** The first of several that is found. */
  record Fallback(List<Expression> choices) implements Expression {
    public static Fallback of(Expression first, Expression second) {
      return new Fallback(
          Stream.of(first, second)
              .flatMap(
                  each -> each instanceof Fallback more ? more.choices.stream() : Stream.of(each))
              .toList());
    }
  }

  /** A text with references in it. */
  record Text(List<Expression> parts) implements Expression {}

  record Concat(List<Expression> parts) implements Expression {}
}
