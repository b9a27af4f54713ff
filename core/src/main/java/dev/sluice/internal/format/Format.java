package dev.sluice.internal.format;

/** A notation that {@link Documents} reads. */
public enum Format {
  JSON,
  YAML,
  /** The root element's content, with attributes and child elements as keys. */
  XML,
  /** A list with an object for each row under the header. */
  CSV,
  TOML,
  /** An object, nested at the dots of its keys. */
  PROPERTIES
}
