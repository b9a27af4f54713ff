package dev.sluice.reactor.internal.http;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import java.util.Locale;
import java.util.Map;

/** A record's violation, seen from the body: its path starts with the record's index. */
record RecordViolation(long index, Violation inRecord) implements Violation {
  @Override
  public String path() {
    return "/" + index + inRecord.path();
  }

  @Override
  public String code() {
    return inRecord.code();
  }

  @Override
  public String message() {
    return inRecord.message();
  }

  @Override
  public String message(Locale locale) {
    return inRecord.message(locale);
  }

  @Override
  public Map<String, Object> parameters() {
    return inRecord.parameters();
  }

  @Override
  public String toString() {
    return Texts.escapeControls(path() + ": " + message());
  }
}
