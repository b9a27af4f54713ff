package dev.sluice.cli.internal.schema;

import static java.util.Objects.requireNonNullElse;

import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SchemaLoader;
import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.LimitOptions;
import dev.sluice.cli.internal.common.LoaderOptions;
import dev.sluice.cli.internal.common.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommand {@code lint}. */
@Command(
    name = "lint",
    description = {
      "Finds the mistakes in schema files, and warns of what is hardly meant.",
      "Each is printed as file:line: path: message. No reference is resolved, and the names of rules, lookups and sources are taken on trust."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:No file has a mistake.",
      "2:A file has a mistake or cannot be read, a warning is denied, or the command is wrong."
    })
public final class LintCommand implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "Schemas, in JSON or YAML.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--deny-warnings", description = "Exits with 2 if there is a warning.")
  private boolean deniesWarnings;

  @Mixin private LoaderOptions loaderOptions = new LoaderOptions();

  @Mixin private LimitOptions limitOptions = new LimitOptions();

  private final Terminal terminal;

  public LintCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    SchemaLoader loader = loaderOptions.loader(limitOptions.limits());
    // A file that several others include is reported once.
    Set<String> mistakes = new LinkedHashSet<>();
    Set<String> warnings = new LinkedHashSet<>();
    for (Path file : files) {
      for (Supplier<Schema> schema : loaderOptions.all(loader, file, limitOptions.limits())) {
        try {
          loader
              .warnings(schema.get())
              .forEach(warning -> warnings.add(line(warning, "warning: ", file)));
        } catch (SchemaException refusal) {
          refusal.mistakes().forEach(mistake -> mistakes.add(line(mistake, "", file)));
        }
      }
    }
    terminal.print(String.join("", mistakes) + String.join("", warnings));
    String warned = warnings.isEmpty() ? "" : ", " + count(warnings.size(), "warning");
    terminal
        .err()
        .println(count(files.size(), "file") + ": " + count(mistakes.size(), "mistake") + warned);
    return mistakes.isEmpty() && (warnings.isEmpty() || !deniesWarnings)
        ? ExitCode.OK
        : ExitCode.FAILED;
  }

  private static String line(SchemaException.Mistake mistake, String kind, Path file) {
    return new SchemaException.Mistake(
            requireNonNullElse(mistake.file(), file.toString()),
            mistake.line(),
            mistake.path(),
            kind + mistake.message())
        + "\n";
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
