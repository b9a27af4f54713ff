package dev.sluice.kafka;

import dev.sluice.Violation;
import dev.sluice.internal.data.Texts;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A rejected record with its original content, its source position and its violations. The arrays
 * are not copied, so treat them as read-only.
 *
 * @see DeadLetterReader
 */
public final class DeadLetter {
  private final RecordContent original;
  private final Position source;
  private final List<Violation> violations;
  private final boolean isCutShort;

  DeadLetter(
      RecordContent original, Position source, List<Violation> violations, boolean isCutShort) {
    this.original = original;
    this.source = source;
    this.violations = violations;
    this.isCutShort = isCutShort;
  }

  /** Returns the original's key. */
  public byte @Nullable [] key() {
    return original.key();
  }

  /**
   * Returns the original's value, which is null only for a tombstone that could not be written to
   * the clean topic.
   */
  public byte @Nullable [] value() {
    return original.value();
  }

  /** Returns the original's headers, in their order and under their own names. */
  public List<Header> headers() {
    return original.headers();
  }

  /** Returns the topic that the original was read from; empty if a punctuator made it. */
  public String sourceTopic() {
    return source.topic();
  }

  /** Returns the original's partition; -1 if a punctuator made it. */
  public int sourcePartition() {
    return source.partition();
  }

  /** Returns the original's offset; -1 if a punctuator made it. */
  public long sourceOffset() {
    return source.offset();
  }

  /** Returns the first violations, with messages in the language of the validator that ran. */
  public List<Violation> violations() {
    return violations;
  }

  /** Whether the original may have more violations than {@link #violations()} holds. */
  public boolean isCutShort() {
    return isCutShort;
  }

  /** Returns the source position and the violations on one line, without key or value. */
  @Override
  public String toString() {
    return Texts.escapeControls(source.toString()) + " " + violations;
  }
}
