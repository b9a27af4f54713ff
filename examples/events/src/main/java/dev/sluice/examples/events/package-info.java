/** Filters weather readings in a Kafka topic. Start at {@code ReadingsFilter}. */
@NullMarked
package dev.sluice.examples.events;

import org.jspecify.annotations.NullMarked;
