package dev.sluice.internal.classes;

import dev.sluice.internal.data.Mapping;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a schema is derived with.
 *
 * @param groups the groups of constraints that apply; none for the default one
 * @param zone where a local date or time is in the past or future, or null if the validator's
 *     settings name that
 * @param fromText whether the values are the texts of a query or form
 */
public record ClassSettings(
    Mapping mapping,
    List<Class<?>> groups,
    ConstraintMessages messages,
    @Nullable ZoneId zone,
    boolean fromText) {

  /** Returns the settings outside a framework. Bean Validation goes by the zone of the JVM. */
  public static ClassSettings of(Mapping mapping, List<Class<?>> groups) {
    return new ClassSettings(
        mapping,
        groups,
        new ConstraintMessages((key, locale) -> null),
        ZoneId.systemDefault(),
        false);
  }
}
