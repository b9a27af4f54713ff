package dev.sluice.reactor.internal.http;

import dev.sluice.Violation;
import dev.sluice.internal.data.Nothing;
import dev.sluice.internal.data.Pointers;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.data.Values;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A violation as seen from the whole request.
 *
 * @param part the part of the request whose parameter the path names, such as {@code query}, or
 *     null
 * @param rejected the value that was sent, or {@link Nothing#MISSING} if that is not to be shown
 */
public record PlacedViolation(Violation inner, String path, @Nullable String part, Object rejected)
    implements Violation {
  public static PlacedViolation of(Violation violation) {
    return violation instanceof PlacedViolation placed
        ? placed
        : new PlacedViolation(violation, violation.path(), null, Nothing.MISSING);
  }

  /** Returns a copy whose path is prefixed with a record's index or a parameter's name. */
  public PlacedViolation below(String key, @Nullable String where) {
    return new PlacedViolation(inner, Pointers.append("", key) + path, where, rejected);
  }

  /** Returns a copy that includes the rejected value, unless that is a list or an object. */
  public PlacedViolation showing(Object value) {
    return Values.isScalar(value) || value == Nothing.NULL
        ? new PlacedViolation(inner, path, part, value)
        : this;
  }

  @Override
  public String code() {
    return inner.code();
  }

  @Override
  public String message() {
    return inner.message();
  }

  @Override
  public String message(Locale locale) {
    return inner.message(locale);
  }

  @Override
  public Map<String, Object> parameters() {
    return inner.parameters();
  }

  @Override
  public String toString() {
    return Texts.escapeControls(path.isEmpty() ? message() : path + ": " + message());
  }
}
