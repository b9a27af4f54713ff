package dev.sluice.cli;

import dev.sluice.cli.internal.check.CheckCommand;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.cli.internal.infer.InferCommand;
import dev.sluice.cli.internal.probe.ProbeCommand;
import dev.sluice.cli.internal.schema.DescribeCommand;
import dev.sluice.cli.internal.schema.ExportCommand;
import dev.sluice.cli.internal.schema.LintCommand;
import dev.sluice.internal.data.Texts;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code sluice.jar}. */
@Command(
    name = "sluice",
    description = "Checks and cleans untrusted data.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private Main() {}

  /** Runs a subcommand and exits with its code. */
  public static void main(String[] args) {
    System.exit(run(Terminal.system(), args));
  }

  static int run(Terminal terminal, String... args) {
    var help = new StringWriter();
    try {
      int exitCode =
          commands(terminal, args)
              .setOut(new PrintWriter(help))
              .setErr(terminal.err())
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((e, unused) -> misused(e))
              .setExecutionExceptionHandler((e, command, parsed) -> failed(e, terminal))
              .execute(args);
      if (!help.toString().isEmpty()) {
        terminal.print(help.toString());
      }
      Terminal.flush(terminal.err());
      return exitCode;
    } catch (CommandException | OutOfMemoryError e) {
      int exitCode = failed(e, terminal);
      return args.length > 0 && args[0].equals("probe") ? ProbeCommand.NO_VERDICT : exitCode;
    } finally {
      terminal.err().flush();
    }
  }

  /**
   * Adds only the subcommand that the arguments name, if any, since picocli is slow to read
   * annotations.
   */
  private static CommandLine commands(Terminal terminal, String[] args) {
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put("check", () -> new CheckCommand(terminal));
    all.put("infer", () -> new InferCommand(terminal));
    all.put("probe", () -> new ProbeCommand(terminal));
    all.put("lint", () -> new LintCommand(terminal));
    all.put("describe", () -> new DescribeCommand(terminal));
    all.put("export", () -> new ExportCommand(terminal));
    if (args.length > 0 && all.containsKey(args[0])) {
      all.keySet().retainAll(Set.of(args[0]));
    }
    var line = new CommandLine(new Main());
    all.values().forEach(command -> line.addSubcommand(command.get()));
    return line;
  }

  private static int misused(ParameterException e) {
    CommandLine command = e.getCommandLine();
    if (command.getCommandSpec().userObject() instanceof ProbeCommand probe) {
      return probe.misused(e);
    }
    PrintWriter err = command.getErr();
    err.println("sluice: " + Texts.escapeControls(String.valueOf(e.getMessage())));
    UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.FAILED;
  }

  private static int failed(Throwable e, Terminal terminal) {
    CommandException.explain(e)
        .ifPresentOrElse(
            message -> terminal.err().println("sluice: " + message),
            () -> {
              terminal.err().println("sluice: this is a bug in Sluice; please report it");
              e.printStackTrace(terminal.err());
            });
    return ExitCode.FAILED;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"sluice " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
