package dev.sluice.kafka;

/** Where a record was read. */
record Position(String topic, int partition, long offset) {
  /** The position of a record that a punctuator made. */
  static final Position UNKNOWN = new Position("", -1, -1);

  /** Whether this position is later than the other in the same partition. */
  boolean isAfter(Position other) {
    return topic.equals(other.topic) && partition == other.partition && offset > other.offset;
  }

  @Override
  public String toString() {
    return topic + "-" + partition + "@" + offset;
  }
}
