package dev.sluice.cli;

/** What the exit code of every subcommand but {@code probe} means. */
final class ExitCode {
  static final int OK = 0;

  /** The data is wrong. */
  static final int REJECTED = 1;

  /** There is no verdict: the command or schema is wrong, or a file or source is out of reach. */
  static final int FAILED = 2;

  private ExitCode() {}
}
