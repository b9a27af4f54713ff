/** A service whose interfaces openapi-generator makes, with an error format of its own. */
@NullMarked
package dev.sluice.examples.clinic;

import org.jspecify.annotations.NullMarked;
