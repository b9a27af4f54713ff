package dev.sluice.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** A schema file on disk or on the class path. */
public interface SchemaFile {
  /** Returns the name that messages use. */
  String name();

  /** Returns something that is equal for all the names of one file. */
  Object identity() throws IOException;

  InputStream open() throws IOException;

  /** Returns the file at a path relative to this one. */
  SchemaFile sibling(String path) throws IOException;

  static SchemaFile of(Path file) {
    return new OnDisk(file);
  }

  static SchemaFile of(URL resource) {
    return new AtUrl(resource);
  }

  /** Returns a placeholder file in a folder, so that {@link #sibling} resolves against it. */
  static SchemaFile in(URL folder) {
    try {
      return new AtUrl(
          new URL(
              folder,
              folder.getPath().endsWith("/")
                  ? "_"
                  : folder.getPath().substring(folder.getPath().lastIndexOf('/') + 1) + "/_"));
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(folder + " is no folder", e);
    }
  }

  record OnDisk(Path file) implements SchemaFile {
    @Override
    public String name() {
      return file.toString();
    }

    @Override
    public Object identity() {
      return file.toAbsolutePath().normalize();
    }

    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(file);
    }

    @Override
    public SchemaFile sibling(String path) throws IOException {
      try {
        return new OnDisk(file.resolveSibling(path).normalize());
      } catch (InvalidPathException e) {
        throw new IOException(e.getReason(), e);
      }
    }
  }

  record AtUrl(URL resource) implements SchemaFile {
    @Override
    public String name() {
      return resource.getPath().substring(resource.getPath().lastIndexOf('!') + 1);
    }

    @Override
    public Object identity() {
      return resource.toExternalForm();
    }

    @Override
    public InputStream open() throws IOException {
      return resource.openStream();
    }

    @Override
    public SchemaFile sibling(String path) throws IOException {
      if (path.contains(":") || path.startsWith("//")) {
        throw new IOException("an include must be a path, not a URL");
      }
      return new AtUrl(new URL(resource, path));
    }
  }
}
