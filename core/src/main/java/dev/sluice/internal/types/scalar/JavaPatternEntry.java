package dev.sluice.internal.types.scalar;

import dev.sluice.Limits;
import dev.sluice.internal.data.Values;
import dev.sluice.internal.describe.Sentences;
import dev.sluice.internal.model.Forms;
import dev.sluice.internal.regex.JavaPattern;
import dev.sluice.internal.run.OwnMessage;
import dev.sluice.internal.types.common.OwnMessages;
import dev.sluice.spi.Reader;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An entry of {@code javaPattern}, with the message that it brings, if any. */
public record JavaPatternEntry(JavaPattern pattern, @Nullable OwnMessage message)
    implements Sentences.Shown {
  private static final String REGEXP = "regexp";
  private static final String MESSAGE = "message";

  static final Reader<JavaPatternEntry> READER =
      Reader.of(
          Forms.either(
              Forms.text("Java pattern"),
              Forms.json(
                  "title",
                  "`{regexp, message}`",
                  "type",
                  "object",
                  "required",
                  List.of(REGEXP),
                  "properties",
                  Forms.json(REGEXP, Forms.TEXT, MESSAGE, OwnMessages.FORM),
                  "additionalProperties",
                  false)),
          JavaPatternEntry::read);

  /** Returns an entry with a message, as a schema holds it. */
  public static Map<String, Object> written(String regexp, Object message) {
    return Forms.json(REGEXP, regexp, MESSAGE, message);
  }

  private static JavaPatternEntry read(Object argument, Limits limits) {
    Map<?, ?> entry = argument instanceof Map<?, ?> map ? map : Map.of(REGEXP, argument);
    Object regexp = entry.get(REGEXP);
    Object message = entry.get(MESSAGE);
    if (regexp == null
        || Values.isContainer(regexp)
        || !Set.of(REGEXP, MESSAGE).containsAll(entry.keySet())) {
      throw new IllegalArgumentException(
          "must be a pattern, a map of regexp and message, or a list of these");
    }
    return new JavaPatternEntry(
        new JavaPattern(Values.text(regexp)), message == null ? null : OwnMessages.read(message));
  }

  @Override
  public String toString() {
    return pattern.toString();
  }
}
