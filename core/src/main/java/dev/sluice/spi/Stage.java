package dev.sluice.spi;

/**
 * When an option's rule runs. Within a stage, options run in the order that the type lists them.
 */
public enum Stage {
  /** Before the type's conversion, on the original input. */
  PREPARE,
  /** After the conversion, interleaved with {@link #CHECK}. A rejection skips later rules. */
  CLEAN,
  /** After the conversion, interleaved with {@link #CLEAN}. Later rules run after a rejection. */
  CHECK,
  /** Only on a value that is valid so far: for rules that are costly or need a clean value. */
  CONFIRM,
  /** Last, and only on a valid value: turns it into its output form. */
  OUTPUT
}
