/** Checks the requests of reactor-netty handlers, and words refusals as problem details. */
@NullMarked
package dev.sluice.reactor.http;

import org.jspecify.annotations.NullMarked;
