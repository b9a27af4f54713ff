package dev.sluice.spi;

/**
 * When an option's rule runs. Within a stage, options run in the order that the type lists them.
 */
public enum Stage {
  /** Before the type's conversion, on the input as it came. */
  PREPARE,
  /** After the conversion, in turn with the checks. A refusal ends the work on the value. */
  CLEAN,
  /** After the conversion, in turn with the cleaning. Later rules still run after a refusal. */
  CHECK,
  /** Only on a value that has passed so far: for what is costly or needs a clean value. */
  CONFIRM,
  /** Last, and only on a valid value: turns it into its output form. */
  OUTPUT
}
