package dev.sluice;

import static java.util.stream.Collectors.joining;

import dev.sluice.internal.data.Texts;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Thrown when loading or compiling an invalid schema. It lists every mistake that was found. */
public final class SchemaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * One mistake in a schema.
   *
   * @param file the schema's file, or null
   * @param line the line in that file or text, from 1, or 0 for a schema built in code
   * @param path the location in {@link Schema#toData()}, as a JSON Pointer
   * @param message what is wrong, with a suggestion if a name looks misspelled
   */
  public record Mistake(@Nullable String file, int line, String path, String message) {
    @Override
    public String toString() {
      var place = new StringJoiner(": ", "", ": ").setEmptyValue("");
      if (file != null) {
        place.add(line > 0 ? file + ":" + line : file);
      } else if (line > 0) {
        place.add("line " + line);
      }
      if (!path.isEmpty()) {
        place.add(path);
      }
      return Texts.escapeControls(place + message);
    }
  }

  private final transient List<Mistake> mistakes;

  /** Creates the exception for at least one mistake. */
  public SchemaException(List<Mistake> mistakes) {
    super(
        mistakes.stream()
            .map(mistake -> "\n  " + mistake)
            .collect(
                joining(
                    "",
                    "The schema has "
                        + mistakes.size()
                        + (mistakes.size() == 1 ? " mistake:" : " mistakes:"),
                    "")));
    this.mistakes = List.copyOf(mistakes);
  }

  /** Returns the mistakes. */
  public List<Mistake> mistakes() {
    return mistakes;
  }
}
