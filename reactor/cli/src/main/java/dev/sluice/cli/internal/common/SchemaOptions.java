package dev.sluice.cli.internal.common;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.internal.data.Texts;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The mixin that names a schema file. */
public final class SchemaOptions {
  @Option(
      names = {"-s", "--schema"},
      required = true,
      paramLabel = "FILE",
      description = "The schema, in JSON or YAML: Sluice's own, JSON Schema or OpenAPI.")
  private @Nullable Path file;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  public Path file() {
    return requireNonNull(file);
  }

  /** Loads the schema, with any notice on standard error. */
  public Schema load(LoaderOptions loaderOptions, Limits limits) {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    return load(
        loaderOptions, limits, notice -> err.println("notice: " + Texts.escapeControls(notice)));
  }

  public Schema load(LoaderOptions loaderOptions, Limits limits, Consumer<String> notices) {
    return loaderOptions.load(loaderOptions.loader(limits).onNotice(notices), file());
  }
}
