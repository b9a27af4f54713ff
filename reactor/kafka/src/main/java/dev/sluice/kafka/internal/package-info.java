/** Classes that are public only because Kafka instantiates them by name. Not API. */
@NullMarked
package dev.sluice.kafka.internal;

import org.jspecify.annotations.NullMarked;
