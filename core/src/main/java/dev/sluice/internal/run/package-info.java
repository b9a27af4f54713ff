/** The run time: nodes, steps, failures and waits. It knows no type or option by name. */
@NullMarked
package dev.sluice.internal.run;

import org.jspecify.annotations.NullMarked;
