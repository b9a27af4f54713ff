package dev.sluice.internal.run;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A message that a schema gives a fault, in place of the bundle's.
 *
 * @param texts by language tag, in the schema's order; a text for all languages has the empty tag
 * @param placeholders the names to fill in; with none, a text is shown as it is
 * @param title the schema's title, or null
 * @param referenced whether a rule took it from a reference, which may have read a secret
 */
public record OwnMessage(
    Map<String, String> texts,
    Set<String> placeholders,
    @Nullable String title,
    boolean referenced) {
  /** The one placeholder that is no parameter of the fault. */
  public static final String TITLE = "title";

  static OwnMessage plain(String text) {
    return new OwnMessage(Map.of("", text), Set.of(), null, false);
  }

  /** Whether the fault has all the parameters that the texts name. */
  public boolean fits(Fault fault) {
    return placeholders.stream()
        .allMatch(name -> name.equals(TITLE) || fault.parameters().containsKey(name));
  }
}
