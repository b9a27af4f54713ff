package dev.sluice.internal.jsonschema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sluice.internal.data.Texts;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.files.SchemaParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the file behind a URI: in a mapped folder, beside the document that refers to it, or on an
 * allowed host.
 */
final class Retrieval {
  /** A document on this machine, with the URI that it was read from. */
  private record Local(SchemaFile file, URI uri) {}

  private final ReadOptions reading;
  private final Map<Subschema, Local> locals = new HashMap<>();

  Retrieval(ReadOptions reading) {
    this.reading = reading;
  }

  void remember(Subschema document, URI uri, @Nullable SchemaFile file) {
    // What came from the network must not lead to this machine's files.
    if (file != null && !(file instanceof RemoteFile)) {
      locals.put(document, new Local(file, uri));
    }
  }

  boolean canFind(URI uri) {
    return prefixOf(uri).isPresent() || isAllowed(uri);
  }

  /** If there is no such file, it notes the mistake and returns null. */
  @Nullable SchemaFile find(URI uri, Subschema referrer, SchemaParser parser) {
    String failure = Texts.quote(uri.toString().replaceFirst("^text:/", "")) + " cannot be read: ";
    try {
      SchemaFile file = mapped(uri);
      file = file == null ? beside(referrer.document(), uri) : file;
      if (file != null || isAllowed(uri)) {
        return file == null ? new RemoteFile(uri, this::isAllowed) : file;
      }
      parser.mistake(
          referrer.origin(),
          failure
              + (uri.getScheme().equals("text")
                  ? "only a schema that is loaded from a file has files beside it"
                  : "map its URI to a folder, or allow its host"));
    } catch (IOException e) {
      parser.mistake(referrer.origin(), failure + e.getMessage());
    }
    return null;
  }

  private Optional<String> prefixOf(URI uri) {
    return reading.folders().keySet().stream()
        .filter(uri.toString()::startsWith)
        .max(Comparator.comparingInt(String::length));
  }

  private @Nullable SchemaFile mapped(URI uri) throws IOException {
    String prefix = prefixOf(uri).orElse(null);
    if (prefix == null) {
      return null;
    }
    String path = Uris.decoded(uri.toString().substring(prefix.length())).replaceFirst("^/+", "");
    if (List.of(path.split("[/\\\\]", -1)).contains("..")) {
      throw new IOException("it leads out of the mapped folder");
    }
    SchemaFile inFolder = requireNonNull(reading.folders().get(prefix));
    return requireNonNullElse(existing(inFolder, path), inFolder.sibling(path));
  }

  /**
   * A document's {@code $id} often says where it is published, while the documents that it refers
   * to lie beside it.
   */
  private @Nullable SchemaFile beside(Subschema document, URI uri) throws IOException {
    Local local = locals.get(document);
    if (local == null) {
      return null;
    }
    String path = uri.getScheme().startsWith("http") ? null : Uris.pathBetween(local.uri, uri);
    if (path != null) {
      return requireNonNullElse(existing(local.file, path), local.file.sibling(path));
    }
    path = Uris.pathBetween(document.resource().uri, uri);
    return path == null ? null : existing(local.file, path);
  }

  /** Tries the usual file extensions too, since an identifier often omits them. */
  private static @Nullable SchemaFile existing(SchemaFile neighbour, String path)
      throws IOException {
    for (String ending : List.of("", ".json", ".schema.json", ".yaml")) {
      SchemaFile file = neighbour.sibling(path + ending);
      if (isReadable(file)) {
        return file;
      }
    }
    return null;
  }

  private static boolean isReadable(SchemaFile file) {
    try (InputStream in = file.open()) {
      return in.read() >= 0;
    } catch (IOException missing) {
      return false;
    }
  }

  private boolean isAllowed(URI uri) {
    return reading.hosts().stream().anyMatch(hosts -> hosts.allows(uri));
  }
}
