/** A Kafka Streams step that parts cleaned records from rejects, and a reader for the rejects. */
@NullMarked
package dev.sluice.kafka;

import org.jspecify.annotations.NullMarked;
