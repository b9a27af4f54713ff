package dev.sluice.internal.data;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.core.JacksonException;

/** Says in our own words why Jackson stopped: its messages quote the input, which may be secret. */
final class JsonErrors {
  private static final List<Map.Entry<String, String>> REASONS =
      List.of(
          Map.entry("end-of-input", "the text ends in the middle of a value"),
          Map.entry("utf-", "the bytes are not valid Unicode"),
          Map.entry("surrogate", "the bytes are not valid Unicode"),
          Map.entry("name length", "a key is longer than 50,000 characters"),
          Map.entry("double-quote to start", "expected a key in double quotes"),
          Map.entry("colon", "expected a colon after the key"),
          Map.entry("comma", "expected a comma or a closing bracket"),
          Map.entry("close marker", "this bracket closes nothing that is open"),
          Map.entry("unquoted character", "a control character in a text must be escaped"),
          Map.entry("escape", "this is not a valid escape"),
          Map.entry("numeric value", "this is not a valid number"),
          Map.entry("comment", "comments are not allowed"));

  private JsonErrors() {}

  static String reason(JacksonException e) {
    String message = String.valueOf(e.getOriginalMessage()).toLowerCase(Locale.ROOT);
    return REASONS.stream()
        .filter(
            known -> !message.startsWith("unrecognized token") && message.contains(known.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("expected a value");
  }
}
