package dev.sluice;

import java.util.Locale;
import java.util.Map;

/** One thing that is wrong with a value. It says what was expected and never holds the value. */
public interface Violation {
  /** Returns the place as a JSON Pointer, such as {@code /items/3/quantity}; empty for the root. */
  String path();

  /** Returns the kind of fault, such as {@code too_small}. Codes stay the same across releases. */
  String code();

  /** Returns the message in the validator's language, such as "must be at least 1". */
  String message();

  /** Returns the message in a language, or in the validator's if there are no messages for it. */
  String message(Locale locale);

  /** Returns what the message is made of, by name, such as {@code min}. */
  Map<String, Object> parameters();
}
