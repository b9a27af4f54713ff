/** A Kafka Streams step that separates valid records from rejects, and a dead-letter reader. */
@NullMarked
package dev.sluice.kafka;

import org.jspecify.annotations.NullMarked;
