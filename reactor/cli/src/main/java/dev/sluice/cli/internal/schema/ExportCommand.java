package dev.sluice.cli.internal.schema;

import dev.sluice.JsonSchema;
import dev.sluice.SchemaLoader;
import dev.sluice.cli.internal.common.CommandException;
import dev.sluice.cli.internal.common.ExitCode;
import dev.sluice.cli.internal.common.LimitOptions;
import dev.sluice.cli.internal.common.LoaderOptions;
import dev.sluice.cli.internal.common.Terminal;
import dev.sluice.internal.data.Json;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommand {@code export}. */
@Command(
    name = "export",
    description = {
      "Prints a schema as JSON Schema 2020-12.",
      "What JSON Schema cannot express is listed on standard error, with its places."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:The document was printed.",
      "1:With --exact, something could not be expressed.",
      "2:The command or the schema is wrong."
    })
public final class ExportCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The schema, in JSON or YAML.")
  private @Nullable Path file;

  @Option(
      names = "--side",
      paramLabel = "input|output",
      description = "Describes what is accepted (the default), or what is returned.")
  private JsonSchema.Side side = JsonSchema.Side.INPUT;

  @Option(
      names = "--openapi",
      paramLabel = "NAME",
      description = "Prints components.schemas for OpenAPI 3.1, with the schema under this name.")
  private @Nullable String component;

  @Option(names = "--exact", description = "Fails if anything cannot be expressed.")
  private boolean exact;

  @Option(
      names = "--file-schema",
      description =
          "Instead of a FILE: prints the JSON Schema of schema files, for completion in editors.")
  private boolean fileSchema;

  @Mixin private LoaderOptions loaderOptions = new LoaderOptions();

  @Mixin private LimitOptions limitOptions = new LimitOptions();

  private final Terminal terminal;

  public ExportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    if (fileSchema == (file != null) || (fileSchema && component != null)) {
      throw new CommandException("name one schema file to export, or give --file-schema alone");
    }
    SchemaLoader loader = loaderOptions.loader(limitOptions.limits());
    if (file == null) {
      terminal.print(loader.fileSchema());
      return ExitCode.OK;
    }
    JsonSchema export = loaderOptions.load(loader, file).toJsonSchema(side);
    terminal.print(component == null ? export.toJson() : components(export, component));
    export.gaps().forEach(gap -> terminal.err().println("not expressed: " + gap));
    return exact && !export.gaps().isEmpty() ? ExitCode.REJECTED : ExitCode.OK;
  }

  private static String components(JsonSchema export, String name) {
    try {
      return Json.pretty(Map.of("components", Map.of("schemas", export.toOpenApi(name))));
    } catch (IllegalArgumentException badName) {
      throw new CommandException("--openapi takes a name made of letters, digits and ._-");
    }
  }
}
