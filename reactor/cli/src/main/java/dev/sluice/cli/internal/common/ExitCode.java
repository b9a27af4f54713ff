package dev.sluice.cli.internal.common;

/** What the exit code of every subcommand but {@code probe} means. */
public final class ExitCode {
  public static final int OK = 0;

  /** The data is wrong. */
  public static final int REJECTED = 1;

  /** There is no verdict: the command or schema is wrong, or a file or source is out of reach. */
  public static final int FAILED = 2;

  private ExitCode() {}
}
