/** Checks the requests of reactor-netty handlers, and reports rejections as problem details. */
@NullMarked
package dev.sluice.reactor.http;

import org.jspecify.annotations.NullMarked;
