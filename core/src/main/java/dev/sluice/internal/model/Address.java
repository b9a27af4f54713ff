package dev.sluice.internal.model;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a source is asked for. The schema's literal text is kept apart from interpolated values, so
 * that each scheme can escape those values.
 */
public record Address(String scheme, List<Part> parts) {
  public record Part(String text, boolean placed) {}

  /** Returns the address that a reference has when its parts have these values. */
  public static Address of(Expression.Outside outside, List<Object> values) {
    List<Expression> parts = outside.address();
    return new Address(
        outside.scheme(),
        IntStream.range(0, values.size())
            .mapToObj(
                i ->
                    new Part(
                        Values.text(values.get(i)), !(parts.get(i) instanceof Expression.Constant)))
            .toList());
  }

  /** Returns the address with a stand-in for each placed value. */
  public static Address sample(Expression.Outside outside) {
    return of(
        outside,
        outside.address().stream()
            .map(part -> part instanceof Expression.Constant text ? text.value() : "x")
            .toList());
  }

  /**
   * Returns the text after {@code scheme://}, with each placed value put through {@code escape}.
   */
  public String render(UnaryOperator<String> escape) {
    return parts.stream()
        .map(part -> part.placed ? escape.apply(part.text) : part.text)
        .collect(joining());
  }

  /** Names the address without what may be secret: placed values, user, query and arguments. */
  @Override
  public String toString() {
    String text = render(value -> "{}").strip().split("[?\\s]", 2)[0];
    return scheme + "://" + Texts.printable(text.substring(text.lastIndexOf('@') + 1));
  }
}
