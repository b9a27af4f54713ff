package dev.sluice.servicetests;

/** How the body of a response is read. */
public enum ResponseFormat {
  /** One JSON value. */
  JSON,
  /** One YAML document. */
  YAML,
  /** The root element's content, with attributes and child elements as keys. */
  XML,
  /** A list with an object for each row under the header. */
  CSV,
  /** The text as it came, a final line break included. */
  TEXT
}
