package dev.sluice.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.Schemas;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that names a schema file. */
final class SchemaOptions {
  @Option(
      names = {"-s", "--schema"},
      required = true,
      paramLabel = "FILE",
      description = "The schema, in JSON or YAML.")
  private @Nullable Path file;

  Path file() {
    return requireNonNull(file);
  }

  Schema load(Limits limits) {
    return Schemas.loader().with(limits).load(file());
  }
}
