/** Rules, lookups and outside sources, each behind its policy. */
@NullMarked
package dev.sluice.reactor.internal.sources;

import org.jspecify.annotations.NullMarked;
