package dev.sluice.internal.model;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.internal.data.Pointers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where something stands in a schema's source, for the messages of the self-check. */
public record Origin(@Nullable String file, Map<String, Integer> lines, String pointer) {
  public static final Origin CODE = new Origin(null, Map.of(), "");

  /** Returns where a schema stood in its source. One that was built in code is at this origin. */
  public Origin orThatOf(Schema schema) {
    return schema instanceof Located located ? located.origin() : this;
  }

  /** Returns where an option stood, if this is the origin of its schema. */
  public Origin ofOption(Schema schema, String option) {
    Origin own = schema instanceof Located located ? located.origin(option) : null;
    return own != null ? own : at(option);
  }

  public Origin at(@Nullable String key) {
    return key == null ? this : new Origin(file, lines, Pointers.append(pointer, key));
  }

  public SchemaException.Mistake mistake(String message) {
    String known = pointer;
    while (!known.isEmpty() && !lines.containsKey(known)) {
      known = known.substring(0, known.lastIndexOf('/'));
    }
    int line = lines.getOrDefault(known, lines.isEmpty() ? 0 : 1);
    return new SchemaException.Mistake(file, line, pointer, message);
  }
}
