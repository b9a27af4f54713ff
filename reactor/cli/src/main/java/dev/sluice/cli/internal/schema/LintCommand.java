package dev.sluice.cli.internal.schema;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.SchemaException;
import dev.sluice.SchemaLoader;
import dev.sluice.Schemas;
import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.LimitOptions;
import dev.sluice.cli.internal.common.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The subcommand {@code lint}. */
@Command(
    name = "lint",
    description = {
      "Finds the mistakes in schema files.",
      "Each is printed as file:line: path: message. No reference is resolved, and the names of rules, lookups and sources are taken on trust."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:No file has a mistake.",
      "2:A file has a mistake or cannot be read, or the command is wrong."
    })
public final class LintCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Schemas, in JSON or YAML.")
  private List<Path> files = new ArrayList<>();

  @Mixin private LimitOptions limitOptions = new LimitOptions();

  private final Terminal terminal;

  public LintCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    SchemaLoader loader = Schemas.loader().with(limitOptions.limits());
    // A file that several others include is reported once.
    Set<String> mistakes = new LinkedHashSet<>();
    for (Path file : files) {
      try {
        loader.load(file);
      } catch (SchemaException refusal) {
        refusal.mistakes().forEach(mistake -> mistakes.add(located(mistake, file) + "\n"));
      }
    }
    terminal.print(String.join("", mistakes));
    terminal.err().println(count(files.size(), "file") + ": " + count(mistakes.size(), "mistake"));
    return mistakes.isEmpty() ? ExitCode.OK : ExitCode.FAILED;
  }

  private static SchemaException.Mistake located(SchemaException.Mistake mistake, Path file) {
    return new SchemaException.Mistake(
        requireNonNullElse(mistake.file(), file.toString()),
        mistake.line(),
        mistake.path(),
        mistake.message());
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
