package dev.sluice.internal.regex;

import dev.sluice.Limits;
import dev.sluice.internal.data.Json;

/** A pattern with the text that replaces its matches. */
public record Substitution(Regex pattern, String by) {
  public String applyTo(String text, Limits work) {
    return pattern.replace(text, by, work);
  }

  @Override
  public String toString() {
    return pattern + " → " + Json.write(by);
  }
}
