package dev.sluice.cli.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.LimitOptions;
import dev.sluice.cli.internal.common.LoaderOptions;
import dev.sluice.cli.internal.common.Terminal;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The subcommand {@code describe}. */
@Command(
    name = "describe",
    description = {
      "Prints a schema as prose in Markdown.",
      "References are put into words and not resolved. Secret schemas show no values."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {"0:The description was printed.", "2:The command or the schema is wrong."})
public final class DescribeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The schema, in JSON or YAML.")
  private @Nullable Path file;

  @Mixin private LoaderOptions loaderOptions = new LoaderOptions();

  @Mixin private LimitOptions limitOptions = new LimitOptions();

  private final Terminal terminal;

  public DescribeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    terminal.print(
        loaderOptions
            .load(loaderOptions.loader(limitOptions.limits()), requireNonNull(file))
            .describe());
    return ExitCode.OK;
  }
}
