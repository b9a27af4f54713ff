/** Validators on Project Reactor. Start at {@code Sluice}. */
@NullMarked
package dev.sluice.reactor;

import org.jspecify.annotations.NullMarked;
