package dev.sluice.internal.jsonschema;

import dev.sluice.Dialect;
import dev.sluice.internal.files.SchemaFile;
import dev.sluice.internal.net.AllowedHosts;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How documents are read.
 *
 * @param dialect the dialect of a document without {@code $schema}, or null to read it in Sluice's
 *     own format
 * @param folders a file in each folder, by the prefix of the URIs that the folder serves
 */
public record ReadOptions(
    @Nullable Dialect dialect,
    Set<Switch> switches,
    Map<String, SchemaFile> folders,
    List<AllowedHosts> hosts) {
  /** What goes beyond the standard's meaning. */
  public enum Switch {
    FORMATS,
    DEFAULTS,
    TEXTS,
    RESPONSES,
    IGNORE_READ_ONLY,
    DROP_READ_ONLY
  }

  boolean dropsReadOnly() {
    return has(Switch.DROP_READ_ONLY) && !has(Switch.RESPONSES);
  }

  boolean has(Switch which) {
    return switches.contains(which);
  }
}
