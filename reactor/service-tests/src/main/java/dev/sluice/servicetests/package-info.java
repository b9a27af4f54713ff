/** JUnit tests of live services against a schema. Start at {@link ServiceCheck}. */
@NullMarked
package dev.sluice.servicetests;

import org.jspecify.annotations.NullMarked;
