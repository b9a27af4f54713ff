/** Results, violations and their messages. */
@NullMarked
package dev.sluice.internal.report;

import org.jspecify.annotations.NullMarked;
