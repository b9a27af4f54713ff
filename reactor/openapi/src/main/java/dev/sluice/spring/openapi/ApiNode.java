package dev.sluice.spring.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.SchemaDocument;
import dev.sluice.SchemaException;
import dev.sluice.SchemaLoader;
import java.net.MalformedURLException;
import java.net.URL;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/**
 * A place in a contract, or in a file that it refers to. {@code data} is null if nothing is there.
 */
record ApiNode(Files files, URL file, String pointer, @Nullable Object data) {
  /** A longer chain of references is treated as a cycle. */
  private static final int MAX_REFERENCES = 50;

  /** The files of one contract, each read once. */
  static final class Files {
    private final SchemaLoader loader;
    private final Map<String, SchemaDocument> opened = new HashMap<>();

    private Files(SchemaLoader loader) {
      this.loader = loader;
    }

    SchemaLoader loader() {
      return loader;
    }

    SchemaDocument document(URL file) {
      return opened.computeIfAbsent(file.toString(), unused -> loader.open(file));
    }

    private ApiNode root(URL file) {
      return new ApiNode(this, file, "", document(file).data());
    }
  }

  static ApiNode root(URL file, SchemaLoader loader) {
    return new Files(loader).root(file);
  }

  boolean exists() {
    return data != null;
  }

  String text(String otherwise) {
    return data == null ? otherwise : data.toString();
  }

  boolean flag(boolean otherwise) {
    if (data != null && !(data instanceof Boolean)) {
      throw wrong("must be true or false");
    }
    return data == null ? otherwise : (Boolean) data;
  }

  ApiNode at(String key) {
    Object inner =
        data instanceof Map<?, ?> map
            ? map.get(key)
            : data instanceof List<?> list
                    && key.matches("\\d{1,9}")
                    && Integer.parseInt(key) < list.size()
                ? list.get(Integer.parseInt(key))
                : null;
    return new ApiNode(files, file, pointer + "/" + escape(key), inner);
  }

  static String escape(String key) {
    return key.replace("~", "~0").replace("/", "~1");
  }

  Map<String, ApiNode> members() {
    Stream<?> keys =
        data instanceof Map<?, ?> map
            ? map.keySet().stream()
            : IntStream.range(0, data instanceof List<?> list ? list.size() : 0).boxed();
    Map<String, ApiNode> members = new LinkedHashMap<>();
    keys.map(String::valueOf).forEach(key -> members.put(key, at(key)));
    return members;
  }

  /** Follows references to their end, or throws {@link SchemaException}. */
  ApiNode resolved() {
    ApiNode node = this;
    for (int step = 0; node.at("$ref").exists(); step++) {
      ApiNode target = node.target();
      if (target == null || step == MAX_REFERENCES) {
        throw node.wrong(
            node.at("$ref").text("") + " leads to nothing in this file or one beside it");
      }
      node = target;
    }
    return node;
  }

  /** Returns where its {@code $ref} leads, or null. */
  @Nullable ApiNode target() {
    String[] parts = at("$ref").text(":").split("#", 2);
    if (parts[0].contains(":")
        || parts[0].startsWith("//")
        || (parts.length > 1 && !parts[1].isEmpty() && !parts[1].startsWith("/"))) {
      return null;
    }
    ApiNode node;
    try {
      node = files.root(parts[0].isEmpty() ? file : new URL(file, parts[0]));
    } catch (MalformedURLException | SchemaException unreadable) {
      return null;
    }
    for (String key :
        Stream.of(UriUtils.decode(parts.length > 1 ? parts[1] : "", UTF_8).split("/", -1))
            .skip(1)
            .toList()) {
      node = node.at(key.replace("~1", "/").replace("~0", "~"));
    }
    return node.exists() ? node : null;
  }

  SchemaException.Mistake mistake(String message) {
    return new SchemaException.Mistake(file.getPath().replaceFirst(".*/", ""), 0, pointer, message);
  }

  SchemaException wrong(String message) {
    return new SchemaException(List.of(mistake(message)));
  }
}
