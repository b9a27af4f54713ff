package dev.sluice.types;

import dev.sluice.Ref;
import dev.sluice.SchemaBuilder;
import dev.sluice.Schemas;
import dev.sluice.internal.types.scalar.FileType;
import java.util.Map;

/** A path inside the allowed folders. It needs file access, so it runs only on Reactor. */
public final class FileSchema extends SchemaBuilder<FileSchema> {
  /** Creates a schema with no options. Prefer the factory method in {@link Schemas}. */
  public FileSchema() {
    this(Map.of());
  }

  private FileSchema(Map<String, Object> options) {
    super(FileType.TYPE, options);
  }

  @Override
  protected FileSchema copy(Map<String, Object> options) {
    return new FileSchema(options);
  }

  /** Sets the folder that a relative path starts from. */
  public FileSchema basedir(String folder) {
    return with(FileType.BASEDIR, folder);
  }

  /** Takes {@link #basedir(String)} from a reference. */
  public FileSchema basedir(Ref ref) {
    return with(FileType.BASEDIR, ref);
  }

  /** Removes {@link #basedir(String)}. */
  public FileSchema basedir() {
    return without(FileType.BASEDIR);
  }

  /** Returns the absolute path. */
  public FileSchema resolve() {
    return resolve(true);
  }

  /** Sets or removes {@link #resolve()}. */
  public FileSchema resolve(boolean on) {
    return withFlag(FileType.RESOLVE, on);
  }

  /** Takes {@link #resolve()} from a reference. */
  public FileSchema resolve(Ref ref) {
    return with(FileType.RESOLVE, ref);
  }

  /** Requires that the path exists. */
  public FileSchema exists() {
    return exists(true);
  }

  /** Sets or removes {@link #exists()}. */
  public FileSchema exists(boolean on) {
    return withFlag(FileType.EXISTS, on);
  }

  /** Takes {@link #exists()} from a reference. */
  public FileSchema exists(Ref ref) {
    return with(FileType.EXISTS, ref);
  }

  /**
   * Searches below these folders if the path does not exist as given. An empty call removes the
   * option.
   */
  public FileSchema find(String... folders) {
    return withValues(FileType.FIND, folders);
  }

  /** Takes {@link #find(String...)} from a reference. */
  public FileSchema find(Ref ref) {
    return with(FileType.FIND, ref);
  }

  /** Requires a {@code file}, a {@code dir} or a {@code link}. */
  public FileSchema filetype(String type) {
    return with(FileType.FILETYPE, type);
  }

  /** Takes {@link #filetype(String)} from a reference. */
  public FileSchema filetype(Ref ref) {
    return with(FileType.FILETYPE, ref);
  }

  /** Removes {@link #filetype(String)}. */
  public FileSchema filetype() {
    return without(FileType.FILETYPE);
  }
}
