package dev.sluice;

import dev.sluice.internal.data.Pointers;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** One validation error. It says what was expected and never contains the rejected value. */
public interface Violation {
  /** Returns the value's JSON Pointer, such as {@code /items/3/quantity}; empty for the root. */
  String path();

  /**
   * Returns the location in Spring's field notation, such as {@code items[3].quantity}; empty for
   * the root. The names are those of {@link #path()}, and a key that is not a plain name is in
   * brackets.
   */
  default String field() {
    String field =
        Pointers.steps(path()).stream().map(Pointers::fieldStep).collect(Collectors.joining());
    return field.startsWith(".") ? field.substring(1) : field;
  }

  /** Returns the error code, such as {@code too_small}. Codes stay the same across releases. */
  String code();

  /** Returns the message in the validator's language, such as "must be at least 1". */
  String message();

  /** Returns the message in a language, or in the validator's if there are no messages for it. */
  String message(Locale locale);

  /** Returns the message's parameters by name, such as {@code min}. */
  Map<String, Object> parameters();
}
