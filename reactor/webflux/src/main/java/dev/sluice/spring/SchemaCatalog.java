package dev.sluice.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.Limits;
import dev.sluice.Schema;
import dev.sluice.SchemaException;
import dev.sluice.SchemaException.Mistake;
import dev.sluice.SchemaLoader;
import dev.sluice.internal.data.Texts;
import dev.sluice.reactor.Validator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.util.StringUtils;

/** Gathers the schemas of files and beans by name, and the mistakes of all of them. */
final class SchemaCatalog {

  private static final Pattern ENDING = Pattern.compile("(\\.schema)?\\.(ya?ml|json)$");

  /** A schema, with the name of its file or bean for messages. */
  private record Found(Schema schema, String origin) {}

  private final Map<String, Found> found = new TreeMap<>();
  private final List<Mistake> mistakes = new ArrayList<>();
  private final SchemaLoader loader;

  SchemaCatalog(SchemaLoader loader) {
    this.loader = loader;
  }

  void addBean(String name, Schema schema) {
    add(name, new Found(schema, "the bean " + name));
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
    return requireNonNull(found.get(name)).origin();
  }

  Schema schema(String name) {
    return requireNonNull(found.get(name)).schema();
  }

  /**
   * Compiles every schema, and reports its warnings.
   *
   * @throws SchemaException with the mistakes of all files and beans
   */
  Map<String, Validator> compile(
      Function<Schema, Validator> compiler, Limits limits, StartUpWarnings warnings) {
    Map<String, Validator> validators = new HashMap<>();

    found.forEach(
        (name, each) -> {
          try {
            validators.put(name, compiler.apply(each.schema()));
            warnings.report(locate(loader.with(limits).warnings(each.schema()), each.origin()));
          } catch (SchemaException wrong) {
            mistakes.addAll(locate(wrong.mistakes(), each.origin()));
          }
        });

    if (!mistakes.isEmpty()) {
      throw new SchemaException(mistakes.stream().distinct().toList());
    }
    return validators;
  }

  /** Returns the mistakes, with {@code origin} as the place of those that name no file. */
  static List<Mistake> locate(List<Mistake> mistakes, String origin) {
    return mistakes.stream()
        .map(
            m -> new Mistake(requireNonNullElse(m.file(), origin), m.line(), m.path(), m.message()))
        .toList();
  }

  private void addFile(String name, Resource file) throws IOException {
    try {
      Schema schema =
          file.isFile() ? loader.load(file.getFile().toPath()) : loader.load(file.getURL());
      add(name, new Found(schema, place(file)));
    } catch (SchemaException wrong) {
      mistakes.addAll(locate(wrong.mistakes(), place(file)));
    }
  }

  private void add(String name, Found schema) {
    Found earlier = found.putIfAbsent(name, schema);
    if (earlier != null && !earlier.schema().equals(schema.schema())) {
      String message = "the name " + Texts.quote(name) + " is taken by " + earlier.origin();
      mistakes.add(new Mistake(schema.origin(), 0, "", message));
    }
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
