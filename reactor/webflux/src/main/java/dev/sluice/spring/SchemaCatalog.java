package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.JsonSchemaOptions;
import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import dev.sluice.SchemaLoader;
import dev.sluice.internal.data.Suggestions;
import dev.sluice.internal.data.Texts;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.jsonschema.JsonSchemaFormat;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;

/** Gathers the schemas of files and beans by name, and the mistakes of all of them. */
final class SchemaCatalog {

  private static final Pattern ENDING = Pattern.compile("(\\.schema)?\\.(ya?ml|json)$");

  /** A function that loads a schema, with the name of its file or bean for messages. */
  private record Found(Function<SchemaLoader, Schema> load, String origin) {}

  private record Variant(Found source, Medium medium) {}

  private final Map<String, Found> found = new TreeMap<>();

  /**
   * The schemas in OpenAPI files, as file#Name. A file can have thousands, so each is read when it
   * is asked for.
   */
  private final Map<String, Found> components = new TreeMap<>();

  private final Map<Variant, Schema> loaded = new ConcurrentHashMap<>();
  private final List<Mistake> mistakes = new ArrayList<>();
  private final SchemaLoader loader;
  private final JsonSchemaOptions options;
  private final Limits limits;

  SchemaCatalog(SchemaLoader loader, JsonSchemaOptions options, Limits limits) {
    this.loader = loader;
    this.options = options;
    this.limits = limits;
  }

  void addBean(String name, Schema schema) {
    add(name, new Found(unused -> schema, "the bean " + name));
  }

  void addFiles(String location, ResourcePatternResolver resources) throws IOException {
    String folder = location.endsWith("/") ? location : location + "/";
    List<String> roots = new ArrayList<>();
    for (Resource root : resources.getResources(folder)) {
      if (root.exists()) {
        roots.add(place(root));
      }
    }
    if (roots.isEmpty() && !folder.startsWith(ResourcePatternResolver.CLASSPATH_ALL_URL_PREFIX)) {
      mistakes.add(new Mistake(location, 0, "", "there is no such folder"));
      return;
    }
    for (Resource file : resources.getResources(folder + "**/*")) {
      String fileName = requireNonNullElse(file.getFilename(), "");
      if (ENDING.matcher(fileName).find() && !fileName.startsWith("_")) {
        String place = place(file);
        String path =
            roots.stream()
                .filter(place::startsWith)
                .findFirst()
                .map(root -> place.substring(root.length()))
                .orElse(fileName);
        addFile(ENDING.matcher(path).replaceFirst(""), file);
      }
    }
  }

  SchemaLoader loader() {
    return loader;
  }

  /** Returns the file or bean that a known schema comes from. */
  String origin(String name) {
    return find(name).origin();
  }

  /** Returns a schema, or throws {@link SchemaException} if it is unknown or wrong. */
  Schema schema(String name, Medium medium, StartUpWarnings warnings) {
    Found source = find(name);
    boolean isNew =
        components.containsValue(source)
            && Stream.of(Medium.values())
                .noneMatch(each -> loaded.containsKey(new Variant(source, each)));
    Schema schema = load(source, medium);
    if (isNew) {
      warnings.report(loader.warnings(schema));
    }
    return schema;
  }

  private Schema load(Found source, Medium medium) {
    return loaded.computeIfAbsent(
        new Variant(source, medium),
        unused ->
            source.load.apply(
                loader.with(
                    options
                        .readTexts(medium == Medium.TEXT)
                        .responses(medium == Medium.RESPONSE))));
  }

  private Found find(String name) {
    Found exact = found.getOrDefault(name, components.get(name));
    if (exact != null) {
      return exact;
    }
    List<String> inFiles =
        components.keySet().stream().filter(each -> each.endsWith("#" + name)).toList();
    if (inFiles.size() == 1) {
      return find(inFiles.get(0));
    }
    List<String> known =
        Stream.concat(
                found.keySet().stream(),
                components.keySet().stream()
                    .map(each -> name.contains("#") ? each : each.substring(each.indexOf('#') + 1)))
            .toList();
    String hint = Suggestions.hint(name, known);
    String message =
        inFiles.isEmpty()
            ? "there is no schema named "
                + Texts.quote(name)
                + (hint.isEmpty() ? "; the schemas are " + known : hint)
            : "several OpenAPI files have a schema named "
                + Texts.quote(name)
                + ", so write one of "
                + inFiles;
    throw new SchemaException(List.of(new Mistake(null, 0, "", message)));
  }

  /**
   * Compiles the schema of every file and bean, and reports its warnings.
   *
   * @throws SchemaException with the mistakes of all files and beans
   */
  void compile(Consumer<Schema> compiler, Limits inForce, StartUpWarnings warnings) {

    found.forEach(
        (name, each) -> {
          try {
            Schema schema = load(each, Medium.JSON);
            compiler.accept(schema);
            warnings.report(locate(loader.with(inForce).warnings(schema), each.origin()));
          } catch (SchemaException wrong) {
            mistakes.addAll(locate(wrong.mistakes(), each.origin()));
          }
        });

    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes.stream().distinct().toList());
    }
  }

  /** Returns the mistakes, with {@code origin} as the place of those that name no file. */
  static List<Mistake> locate(List<Mistake> mistakes, String origin) {
    return mistakes.stream()
        .map(
            m -> new Mistake(requireNonNullElse(m.file(), origin), m.line(), m.path(), m.message()))
        .toList();
  }

  private void addFile(String name, Resource file) throws IOException {
    Path path = file.isFile() ? file.getFile().toPath() : null;
    URL url = file.getURL();
    String place = place(file);
    Set<String> inOpenApi =
        JsonSchemaFormat.components(
            path == null ? SchemaFile.of(url) : SchemaFile.of(path), limits);
    if (inOpenApi != null) {
      for (String component : inOpenApi) {
        Found earlier =
            components.putIfAbsent(
                name + "#" + component,
                new Found(
                    each -> path == null ? each.load(url, component) : each.load(path, component),
                    place));
        if (earlier != null && !earlier.origin().equals(place)) {
          taken(name, earlier, place);
        }
      }
      return;
    }
    try {
      add(name, new Found(each -> path == null ? each.load(url) : each.load(path), place));
    } catch (SchemaException wrong) {
      mistakes.addAll(locate(wrong.mistakes(), place));
    }
  }

  private void add(String name, Found source) {
    Schema schema = load(source, Medium.JSON);
    Found earlier = found.putIfAbsent(name, source);
    if (earlier != null && !load(earlier, Medium.JSON).equals(schema)) {
      taken(name, earlier, source.origin());
    }
  }

  private void taken(String name, Found earlier, String origin) {
    mistakes.add(
        new Mistake(
            origin, 0, "", "the name " + Texts.quote(name) + " is taken by " + earlier.origin()));
  }

  /**
   * Returns a normalized location, so that a folder and its files share a prefix however the
   * location was written.
   */
  private static String place(Resource resource) throws IOException {
    return resource.isFile()
        ? resource.getFile().toPath().toAbsolutePath().normalize().toUri().getPath()
        : StringUtils.uriDecode(resource.getURL().toString(), UTF_8);
  }
}
