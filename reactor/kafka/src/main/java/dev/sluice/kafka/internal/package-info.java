/** What Kafka has to be able to make by itself. */
@NullMarked
package dev.sluice.kafka.internal;

import org.jspecify.annotations.NullMarked;
