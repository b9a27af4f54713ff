/** Compiled schemas and how they run. */
@NullMarked
package dev.sluice.internal.run;

import org.jspecify.annotations.NullMarked;
