package dev.sluice.kafka;

/** A record to write, and to which of the topics. */
record Routed(Destination destination, RecordContent message) {
  enum Destination {
    CLEAN,
    DEAD,
    ASIDE
  }
}
