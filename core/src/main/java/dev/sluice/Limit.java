package dev.sluice;

/** A bound on the work or memory that one input can cause. Set limits through {@link Limits}. */
public enum Limit {
  /** Bytes of one document or one record of a stream. */
  DOCUMENT_SIZE(16 << 20),
  /** Levels of objects and arrays inside each other. */
  NESTING(500),
  /** How often alternatives or conditions may check one value against one recursive definition. */
  RECHECKS(1_000),
  /** Digits of a number. */
  NUMBER_DIGITS(1_000),
  /** Size of a number's decimal exponent, positive or negative. */
  NUMBER_EXPONENT(1_000),
  /** Characters of a date in words. */
  DATE_PHRASE(100),
  /** Violations in one result. */
  VIOLATIONS(1_000),
  /** Steps of one use of a regex. A linear-time regex gets 100 more per input character. */
  REGEX_STEPS(10_000_000),
  /** Levels of blocks and sub-expressions in a template. */
  TEMPLATE_DEPTH(50),
  /** Steps of rendering a template once. */
  TEMPLATE_WORK(1_000_000),
  /** Characters that rendering a template once may write. */
  TEMPLATE_OUTPUT(4 << 20),
  /** Values that the aliases of one YAML document may expand to. */
  YAML_ALIAS_EXPANSION(100_000),
  /** Files that one schema may include, directly or not. */
  INCLUDES(1_000),
  /** Bytes that an outside source may return for one reference. */
  REFERENCE_SIZE(4 << 20),
  /**
   * Steps of all the costly work in one validation, such as date phrases, backtracking and
   * templates. A document of up to 64 KiB gets a tenth of this limit.
   */
  DOCUMENT_WORK(150_000_000);

  private final int defaultValue;

  Limit(int defaultValue) {
    this.defaultValue = defaultValue;
  }

  int defaultValue() {
    return defaultValue;
  }
}
