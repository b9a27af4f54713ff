package dev.sluice.kafka;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import java.util.Locale;
import java.util.Map;

/** A violation as a dead letter holds it, with its message in one language. */
record StoredViolation(String path, String code, String message, Map<String, Object> parameters)
    implements Violation {
  @Override
  public String message(Locale locale) {
    return message;
  }

  @Override
  public String toString() {
    return Texts.escapeControls(path.isEmpty() ? message : path + ": " + message);
  }
}
