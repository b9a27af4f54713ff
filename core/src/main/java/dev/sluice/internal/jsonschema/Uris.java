package dev.sluice.internal.jsonschema;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.internal.files.SchemaFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The URIs of documents. They have no fragment: that is kept apart as text, since real documents do
 * not escape theirs.
 */
final class Uris {
  private static final URI OF_TEXT = URI.create("text:/schema");

  private Uris() {}

  static URI of(@Nullable SchemaFile file) {
    if (file instanceof SchemaFile.OnDisk onDisk) {
      return onDisk.file().toAbsolutePath().normalize().toUri();
    }
    // A jar's URL is opaque, so nothing could be resolved against it.
    return file == null
        ? OF_TEXT
        : URI.create("resource:/").resolve(escaped(file.name()).replaceFirst("^/+", "./"));
  }

  static URI resolve(URI base, String reference) throws URISyntaxException {
    int hash = reference.indexOf('#');
    String path = hash < 0 ? reference : reference.substring(0, hash);
    if (path.isEmpty()) {
      return base;
    }
    return (!base.isOpaque() && base.getRawPath().isEmpty() ? base.resolve("/") : base)
        .resolve(new URI(escaped(path)))
        .normalize();
  }

  static String fragment(String reference) {
    int hash = reference.indexOf('#');
    return hash < 0 ? "" : decoded(reference.substring(hash + 1));
  }

  /** Returns the path from a document to another, or null if they are not on one server. */
  static @Nullable String pathBetween(URI from, URI to) {
    if (from.isOpaque()
        || to.isOpaque()
        || !Objects.equals(from.getScheme(), to.getScheme())
        || !Objects.equals(from.getAuthority(), to.getAuthority())) {
      return null;
    }
    String folder = from.getRawPath().substring(0, from.getRawPath().lastIndexOf('/') + 1);
    var up = new StringBuilder();
    while (folder.length() > 1 && !to.getRawPath().startsWith(folder)) {
      folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
      up.append("../");
    }
    return up
        + decoded(to.getRawPath().replaceFirst("^/?", "/").substring(Math.max(1, folder.length())));
  }

  static String decoded(String text) {
    return URLDecoder.decode(
        text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
  }

  private static String escaped(String path) {
    return path.replace(" ", "%20");
  }
}
