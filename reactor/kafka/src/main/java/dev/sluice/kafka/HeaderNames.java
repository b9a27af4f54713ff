package dev.sluice.kafka;

/**
 * The headers of a dead letter. They are a stored format, which docs/integrations/kafka.md defines.
 */
final class HeaderNames {
  static final String CURRENT_VERSION = "1";

  static final String PREFIX = "sluice.";
  static final String VERSION = PREFIX + "version";
  static final String TOPIC = PREFIX + "source.topic";
  static final String PARTITION = PREFIX + "source.partition";
  static final String OFFSET = PREFIX + "source.offset";
  static final String VIOLATIONS = PREFIX + "violations";
  static final String CUT_SHORT = PREFIX + "cut-short";
  static final String PART = PREFIX + "part";
  static final String PARTS = PREFIX + "parts";

  /** Prefixed to an original header whose name starts with {@link #PREFIX}, to avoid a clash. */
  static final String KEPT = PREFIX + "kept.";

  private HeaderNames() {}
}
