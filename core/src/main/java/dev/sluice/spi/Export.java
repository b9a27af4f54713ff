package dev.sluice.spi;

import java.util.Map;

/**
 * The JSON Schema of one value while it is written: first by its type, then by each option in the
 * order that they run. Sluice adds presence, null and annotations. Only Sluice implements this.
 */
public interface Export {
  /** Whether the document describes the cleaned output, and not the accepted input. */
  boolean isOutput();

  /** Returns the schema's literal arguments. An option that is a reference is not set here. */
  Arguments arguments();

  /**
   * States a check that holds at this point, such as {@code pattern}. A keyword can be added
   * several times, and then all of them hold.
   *
   * @param value maps, lists and scalars
   */
  void add(String keyword, Object value);

  /**
   * Says that the value may be changed here into another of its kind, as by trimming. Later checks
   * are then inexact for the input, and earlier ones unknown for the output; both become gaps.
   */
  void cleans();

  /** Says that from here on the value is of another kind, which this JSON Schema describes. */
  void becomes(Map<String, ?> schema);

  /** Lists a gap. The reason is a sentence about what the document does not say. */
  void cannotExpress(String reason);
}
