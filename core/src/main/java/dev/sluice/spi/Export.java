package dev.sluice.spi;

import java.util.Map;

/**
 * Collects the JSON Schema of one value during an export. The type writes to it first, then each
 * option in the order that the options run. Sluice adds presence, null and annotations. Only Sluice
 * implements this.
 */
public interface Export {
  /** Returns whether the document describes the cleaned output, and not the accepted input. */
  boolean isOutput();

  /** Returns the schema's literal arguments. An option that is a reference is not set here. */
  Arguments arguments();

  /**
   * Adds a keyword that the value satisfies at this step, such as {@code pattern}. A keyword can be
   * added several times, and then all of them hold.
   *
   * @param value maps, lists and scalars
   */
  void add(String keyword, Object value);

  /**
   * Declares that this step may change the value but not its type, as trimming does. Later checks
   * then do not describe the input exactly, and earlier checks may not hold for the output. Both
   * are reported as gaps.
   */
  void cleans();

  /** Declares that this step converts the value to another type, described by this JSON Schema. */
  void becomes(Map<String, ?> schema);

  /** Records a gap. The reason is a sentence about what the document does not say. */
  void cannotExpress(String reason);
}
