package dev.sluice.cli.internal.common;

import dev.sluice.Dialect;
import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaLoader;
import dev.sluice.Schemas;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.jsonschema.JsonSchemaFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin that says how JSON Schema and OpenAPI are read. */
public final class LoaderOptions {
  @Option(
      names = "--component",
      paramLabel = "NAME",
      description = "Takes this schema from an OpenAPI file, or from the $defs of a JSON Schema.")
  private @Nullable String component;

  @Option(
      names = "--dialect",
      paramLabel = "DRAFT",
      converter = DialectName.class,
      description =
          "Reads a file without $schema as JSON Schema: 4, 6, 7, 2019-09, 2020-12, openapi-3.0 or openapi-3.1.")
  private @Nullable Dialect dialect;

  @Option(names = "--assert-formats", description = "Checks the keyword format of JSON Schema.")
  private boolean assertsFormats;

  @Option(names = "--fill-defaults", description = "Fills in the defaults of JSON Schema.")
  private boolean fillsDefaults;

  @Option(
      names = "--read-texts",
      description = "Lets JSON Schema read texts as numbers and booleans, as CSV needs.")
  private boolean readsTexts;

  @Option(
      names = "--responses",
      description = "Refuses OpenAPI's writeOnly properties, and not the readOnly ones.")
  private boolean responses;

  @Option(
      names = "--read-only",
      paramLabel = "refuse|ignore|drop",
      description = "What becomes of OpenAPI's readOnly properties. Default: refuse.")
  private JsonSchemaOptions.ReadOnly readOnly = JsonSchemaOptions.ReadOnly.REFUSE;

  @Option(
      names = "--map",
      paramLabel = "URI=FOLDER",
      description = "Reads the JSON Schemas whose URI starts so from a folder. Can be repeated.")
  private Map<String, Path> folders = new LinkedHashMap<>();

  @Option(
      names = "--schema-host",
      paramLabel = "HOST",
      description = "Lets $ref fetch JSON Schemas from a host. Can be repeated.")
  private List<String> hosts = new ArrayList<>();

  public SchemaLoader loader(Limits limits) {
    JsonSchemaOptions options =
        JsonSchemaOptions.defaults()
            .assertFormats(assertsFormats)
            .fillDefaults(fillsDefaults)
            .readTexts(readsTexts)
            .responses(responses)
            .readOnly(readOnly);
    for (Map.Entry<String, Path> folder : folders.entrySet()) {
      options = options.map(folder.getKey(), folder.getValue());
    }
    try {
      options = options.allowHosts(hosts.toArray(String[]::new));
    } catch (IllegalArgumentException e) {
      throw new CommandException("--schema-host: " + e.getMessage());
    }
    return Schemas.loader().with(limits).with(dialect == null ? options : options.dialect(dialect));
  }

  public Schema load(SchemaLoader loader, Path file) {
    return component == null ? loader.load(file) : loader.load(file, component);
  }

  /** Returns what loads each schema of a file. Unless one is named, an OpenAPI file has several. */
  public List<Supplier<Schema>> all(SchemaLoader loader, Path file, Limits limits) {
    Set<String> names =
        component == null ? JsonSchemaFormat.components(SchemaFile.of(file), limits) : null;
    return names == null
        ? List.of(() -> load(loader, file))
        : names.stream().<Supplier<Schema>>map(name -> () -> loader.load(file, name)).toList();
  }

  static final class DialectName implements ITypeConverter<Dialect> {
    @Override
    public Dialect convert(String text) {
      String name =
          text.toUpperCase(Locale.ROOT)
              .replaceAll("[-.]", "_")
              .replaceFirst("^(DRAFT_?)?0?(?=\\d)", "DRAFT_");
      return Stream.of(Dialect.values())
          .filter(each -> each.name().equals(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "the dialects are 4, 6, 7, 2019-09, 2020-12, openapi-3.0 and openapi-3.1"));
    }
  }
}
