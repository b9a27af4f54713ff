package dev.sluice.internal.export;

import dev.sluice.internal.run.Node;

/**
 * Exports the options that all types share, as a wrapper around the schema of a node's own checks.
 */
public interface CommonExport {
  /** Returns the mode for a node's own rules and for the schemas in it. */
  Mode inside(Node node, Mode outer);

  /** Returns what a node does about a value that is missing or null. */
  Absence presence(Node node, Mode outer);

  /** Returns the whole schema of a node, given that of its checks. */
  Exported around(Exported checks, ExportContext context);
}
